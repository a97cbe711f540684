package org.sonde.multilevel.allocation;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.choice.Allocator;
import org.sonde.api.choice.Choice;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;

/** The {@code gain-per-cost} allocator. */
@Extension
public final class GainPerCost implements Allocator.Factory<GainPerCost.Options> {
  /** The options of {@code gain-per-cost}. */
  public record Options(
      @Option(
              value =
                  "The share of the cost kept for the top level, whatever the model believes about the cheaper ones.",
              fallback = "0.7",
              min = 0,
              max = 1)
          double reserve) {}

  @Override
  public String name() {
    return "gain-per-cost";
  }

  @Override
  public String summary() {
    return "Runs the level whose best point gains most at the top level for its cost.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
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
      return best(
              choice,
              IntStream.rangeClosed(0, top)
                  .filter(level -> level == top || sparesReserve(choice, level)))
          .or(
              () ->
                  best(
                      choice,
                      IntStream.range(0, top)
                          .filter(level -> !sparesReserve(choice, level) && !choice.affords(top))))
          .orElse(List.of());
    }

    private static Optional<List<Site>> best(Choice choice, IntStream levels) {
      return levels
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
      return choice
          .best(level)
          .map(
              pick -> {
                Order order = Order.of(choice, pick.point(), level);
                return new Offer(order, success * success * pick.score() / order.cost());
              })
          .filter(offer -> offer.order.affordable());
    }

    private boolean sparesReserve(Choice choice, int level) {
      int top = choice.problem().topLevel();
      double total = choice.runs().stream().mapToDouble(Run::cost).sum();
      double onTop = Levels.runsAt(choice, top).mapToDouble(Run::cost).sum();
      return total - onTop + choice.cost(level)
          <= (1 - reserve) * (total + choice.cost(level) + choice.cost(top));
    }
  }
}
