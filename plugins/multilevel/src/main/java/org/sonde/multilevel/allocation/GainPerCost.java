package org.sonde.multilevel.allocation;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.choice.Allocator;
import org.sonde.api.choice.Choice;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;

/** The {@code gain-per-cost} allocator. */
@Extension
public final class GainPerCost implements Allocator.Factory<GainPerCost.Options> {
  /** A cheaper level must promise this many times the top level's gain for its cost. */
  private static final double DOUBT = 2;

  /**
   * A level that is nearly as dear has little to win, so a run must be worth this share of a top
   * one.
   */
  private static final double LEAST_WORTH_OF_DEAR_LEVELS = 0.9;

  /** A level is nearly as dear if one top-level run buys fewer of its runs than this. */
  private static final double DEAR_RATIO = 6;

  /** The options of {@code gain-per-cost}. */
  public record Options(
      @Option(
              value =
                  "The share of the cost kept for the top level, whatever the model believes about the cheaper ones. By default 0.4 when emulating, and otherwise 0.7.",
              min = 0,
              max = 1)
          double reserve) {}

  @Override
  public String name() {
    return "gain-per-cost";
  }

  @Override
  public String summary() {
    return "Runs the level whose best point gains most at the top level for its cost, giving the top level the benefit of the doubt.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Map<String, Object> defaults(Setup setup) {
    return Map.of("reserve", setup.problem().goal().kind() == Goal.Kind.EMULATE ? 0.4 : 0.7);
  }

  @Override
  public Allocator create(Options options, Setup setup) {
    return new Rule(options.reserve());
  }

  private record Offer(Order order, double gainPerCost) {}

  private record Rule(double reserve) implements Allocator {
    @Override
    public Optional<String> objection(Surrogate surrogate, Acquisition acquisition) {
      return Levels.objection(surrogate, "gain-per-cost");
    }

    @Override
    public List<Site> next(Choice choice) {
      int top = choice.problem().topLevel();
      // Cost that no top-level run could use is free, and best spent before those runs are placed.
      double spare =
          choice.problem().budget().runs().isEmpty()
              ? choice.remainingCost() % choice.cost(top)
              : 0;
      return best(
              choice, level -> level < top && (choice.cost(level) <= spare || !choice.affords(top)))
          .or(() -> best(choice, level -> level == top || sparesReserve(choice, level)))
          .orElse(List.of());
    }

    private static Optional<List<Site>> best(Choice choice, IntPredicate open) {
      return IntStream.rangeClosed(0, choice.problem().topLevel())
          .filter(open)
          .filter(choice::affords)
          .boxed()
          .flatMap(level -> offer(choice, level).stream())
          .max(Comparator.comparingDouble(Offer::gainPerCost))
          .map(offer -> offer.order.sites());
    }

    private static Optional<Offer> offer(Choice choice, int level) {
      double ended =
          Levels.runsAt(choice, level).filter(run -> run.status() != Run.Status.PENDING).count();
      double failed =
          Levels.runsAt(choice, level).filter(run -> run.status() == Run.Status.FAILED).count();
      double success = 1 - failed / (ended + 1);
      int top = choice.problem().topLevel();
      double doubt =
          level == top
              ? 1
              : choice.cost(top) < DEAR_RATIO * choice.cost(level)
                  ? LEAST_WORTH_OF_DEAR_LEVELS * choice.cost(top) / choice.cost(level)
                  : DOUBT;
      return choice
          .best(level)
          .map(
              pick -> {
                Order order = Order.of(choice, pick.point(), level);
                return new Offer(
                    order, success * success * pick.score() / price(choice, order) / doubt);
              })
          .filter(offer -> offer.order.affordable());
    }

    /** Where the count of runs will end before the cost does, a cheap run is no bargain. */
    private static double price(Choice choice, Order order) {
      long made =
          choice.runs().stream().filter(run -> run.purpose() == Run.Purpose.TRAINING).count();
      double costPerRunLeft =
          choice
              .problem()
              .budget()
              .runs()
              .map(runs -> choice.remainingCost() / (runs - made))
              .filter(Double::isFinite)
              .orElse(0.0);
      return Math.max(order.cost(), order.sites().size() * costPerRunLeft);
    }

    /** The reserve holds at the end, and to within one top-level run all along. */
    private boolean sparesReserve(Choice choice, int level) {
      int top = choice.problem().topLevel();
      double total = choice.runs().stream().mapToDouble(Run::cost).sum();
      double cheap =
          total - Levels.runsAt(choice, top).mapToDouble(Run::cost).sum() + choice.cost(level);
      return cheap
          <= (1 - reserve)
              * (total + Math.min(choice.remainingCost(), choice.cost(level) + choice.cost(top)));
    }
  }
}
