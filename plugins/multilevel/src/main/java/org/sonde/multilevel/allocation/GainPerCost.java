package org.sonde.multilevel.allocation;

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
import org.sonde.api.choice.Pick;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;
import org.sonde.designs.InitialSize;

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

  /** Keeps 0.5 % 0.1 from coming out just under 0.1, which would give up a top-level run. */
  private static final double ROUNDING = 1e-9;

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

  private record Rule(double reserve) implements Allocator {
    @Override
    public Optional<String> objection(Surrogate surrogate, Acquisition acquisition) {
      return Levels.objection(surrogate, "gain-per-cost");
    }

    @Override
    public List<Site> next(Choice choice) {
      int top = choice.problem().topLevel();
      // Spare cost is free, and best spent before the top-level runs are placed.
      double spare = spareCost(choice);
      IntPredicate free =
          level -> level < top && (choice.cost(level) <= spare || !choice.affords(top));
      return best(choice, free)
          .or(() -> best(choice, level -> level == top || sparesReserve(choice, level)))
          .orElse(List.of());
    }

    /** What no top-level run could use, if only the cost limits them. */
    private static double spareCost(Choice choice) {
      double topCost = choice.cost(choice.problem().topLevel());
      boolean countsRuns = choice.problem().budget().runs().isPresent();
      return countsRuns ? 0 : (choice.remainingCost() + ROUNDING * topCost) % topCost;
    }

    private static Optional<List<Site>> best(Choice choice, IntPredicate open) {
      return ScoredGroup.best(
          IntStream.rangeClosed(0, choice.problem().topLevel())
              .filter(open)
              .filter(choice::affords)
              .boxed()
              .flatMap(
                  level -> choice.best(level).map(pick -> scored(choice, pick, level)).stream()));
    }

    private static ScoredGroup scored(Choice choice, Pick pick, int level) {
      RunGroup group = RunGroup.of(choice, pick.point(), level);
      double failed = Levels.count(choice, level, Run.Status.FAILED);
      double success = 1 - failed / (failed + Levels.count(choice, level, Run.Status.OK) + 1);
      return new ScoredGroup(
          group, success * success * pick.score() / price(choice, group) / doubt(choice, level));
    }

    /** How many times the top level's gain for its cost a level must promise. */
    private static double doubt(Choice choice, int level) {
      int top = choice.problem().topLevel();
      if (level == top) {
        return 1;
      }
      boolean cheap = choice.cost(top) / choice.cost(level) >= InitialSize.CHEAP_RATIO;
      return cheap ? DOUBT : LEAST_WORTH_OF_DEAR_LEVELS * choice.cost(top) / choice.cost(level);
    }

    /** Where the count of runs will end before the cost does, a cheap run is no bargain. */
    private static double price(Choice choice, RunGroup group) {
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
      return Math.max(group.cost(), group.sites().size() * costPerRunLeft);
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
