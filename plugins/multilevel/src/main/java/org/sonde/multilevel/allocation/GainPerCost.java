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
import org.sonde.api.model.Levelled;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;
import org.sonde.designs.InitialSize;

/** The {@code gain-per-cost} allocator. */
@Extension
public final class GainPerCost implements Allocator.Factory<GainPerCost.Options> {
  /**
   * In a search for an optimum or a contour, a cheap level is chosen only if its predicted gain per
   * cost is this many times the top level's. The model cannot see features that only the top level
   * has, so it overrates cheap runs.
   */
  private static final double CHEAP_LEVEL_MARGIN = 2;

  /**
   * In such a search, a level that is not cheap ({@link InitialSize#CHEAP_RATIO}) saves little
   * cost, so one of its runs must gain this share of what a top-level run would.
   */
  private static final double COSTLY_LEVEL_LEAST_GAIN = 0.9;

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
    return Map.of("reserve", setup.problem().goal().global() ? 0.4 : 0.7);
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
      // Cost that no top-level run could use is spent first, so that it informs those runs.
      double spare = spareCost(choice);
      IntPredicate free =
          level -> level < top && (choice.cost(level) <= spare || !choice.affords(top));
      return best(choice, free, false)
          .or(() -> best(choice, level -> level == top || keepsReserve(choice, level), true))
          .orElse(List.of());
    }

    /**
     * The remainder after buying whole top-level runs; 0 if the budget also limits the number of
     * runs.
     */
    private static double spareCost(Choice choice) {
      double topCost = choice.cost(choice.problem().topLevel());
      boolean countsRuns = choice.problem().budget().runs().isPresent();
      return countsRuns ? 0 : (choice.remainingCost() + ROUNDING * topCost) % topCost;
    }

    /** The best run at an open level, where a cheaper one may or may not cost a top-level run. */
    private static Optional<List<Site>> best(Choice choice, IntPredicate open, boolean displaces) {
      return ScoredGroup.best(
          choice,
          IntStream.rangeClosed(0, choice.problem().topLevel())
              .filter(open)
              .filter(choice::affords)
              .boxed()
              .flatMap(
                  level ->
                      choice
                          .best(level)
                          .map(
                              pick -> scored(choice, pick, level, margin(choice, level, displaces)))
                          .stream()));
    }

    /** The gain per cost, discounted by the square of the level's rate of success so far. */
    private static ScoredGroup scored(Choice choice, Pick pick, int level, double margin) {
      RunGroup group = RunGroup.of(choice, pick.point(), level);
      double failed = Levels.count(choice, level, Run.Status.FAILED);
      double success = 1 - failed / (failed + Levels.count(choice, level, Run.Status.OK) + 1);
      return new ScoredGroup(
          group, success * success * pick.score() / effectiveCost(choice, group) / margin);
    }

    /** The factor by which a level's gain per cost must exceed the top level's. */
    private static double margin(Choice choice, int level, boolean displaces) {
      int top = choice.problem().topLevel();
      if (level == top) {
        return 1;
      } else if (choice.problem().goal().global()) {
        // A top-level run is given up for many cheap ones, of which the first gains most. If the
        // variance falls as 1/n, their mean gain is n/(n + many) of the first's.
        double many = choice.cost(top) / choice.cost(level);
        double known = Math.max(1, Levels.count(choice, level, Run.Status.OK));
        return displaces ? (1 + many / known) / trust(choice) : 1;
      }
      boolean cheap = choice.cost(top) / choice.cost(level) >= InitialSize.CHEAP_RATIO;
      return cheap
          ? CHEAP_LEVEL_MARGIN
          : COSTLY_LEVEL_LEAST_GAIN * choice.cost(top) / choice.cost(level);
    }

    /** The outputs' mean belief that the cheaper levels are of any use. */
    private static double trust(Choice choice) {
      return choice.posteriors().values().stream()
          .flatMap(posterior -> posterior.capability(Levelled.class).stream())
          .mapToDouble(Levelled::trust)
          .average()
          .orElse(1);
    }

    /**
     * The group's cost, but no less for each run than the remaining cost per remaining run. If the
     * limit on runs will be reached first, a cheap run saves nothing.
     */
    private static double effectiveCost(Choice choice, RunGroup group) {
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

    /**
     * Whether a run at this cheaper level leaves the top level its reserved share of the cost:
     * exactly at the end of the budget, and to within one top-level run before that.
     */
    private boolean keepsReserve(Choice choice, int level) {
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
