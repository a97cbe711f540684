package org.sonde.goals;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.choice.Score;
import org.sonde.api.choice.Situation;
import org.sonde.api.model.Levelled;
import org.sonde.api.model.Observations;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;

/**
 * The {@code trust-region} acquisition: {@linkplain LocalStep local steps} in turns with
 * {@linkplain GlobalStep global ones}. The local steps go to the best basin that has not converged.
 */
@Extension
public final class TrustRegionImprovement
    implements Acquisition.Factory<TrustRegionImprovement.Options> {
  /** A basin has converged when a step would gain less than this share of the values' spread. */
  private static final double NEGLIGIBLE = 1e-11;

  /** A gain below this share only polishes. It can wait, since a better basin would void it. */
  private static final double POLISH = 2e-7;

  /** While other basins offer more, polishing gets one local step in this many. */
  private static final int POLISH_EVERY = 5;

  /** It has also converged when a step would be shorter than this, in scaled units. */
  private static final double SHORTEST_STEP = 1e-5;

  /** A local gain must be this many standard deviations of any noise, or no run could show it. */
  private static final double VISIBLE = 0.5;

  /** A poorer basin is left when a step would close less than this share of its gap to the best. */
  private static final double CATCHING_UP = 3e-3;

  /** A global step must gain this share of the spread. Smaller gains are the local steps' work. */
  private static final double MATERIAL = 1e-4;

  /** It also keeps this scaled distance from every run, since its model cannot resolve less. */
  private static final double LEAST_CLEARANCE = 0.01;

  /** A local model sees only the top level, so over a larger region one with levels knows more. */
  private static final double LARGEST_RADIUS_WITH_LEVELS = 0.05;

  /** How many basins are tried for a local step. Each costs a fit. */
  private static final int MOST_BASINS = 5;

  /** Runs within this scaled distance of the best do not count for the spread. */
  private static final double CLUSTER = 0.1;

  /** The usual distance between neighbours among n even runs in d inputs is this times n^(−1/d). */
  private static final double SPACING = 1.2;

  /** The options of {@code trust-region}. */
  public record Options(
      @Option(
              value = "One run in this many is chosen over all the inputs, and the others locally.",
              fallback = "4",
              min = 1,
              max = 1000)
          int globalEvery) {}

  @Override
  public String name() {
    return "trust-region";
  }

  @Override
  public String summary() {
    return "The expected improvement under a local model around the best runs, in turns with that over all the inputs.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Acquisition create(Options options, Setup setup) {
    Incumbent.require(name(), setup);
    return situation -> score(situation, options.globalEvery());
  }

  private static Score score(Situation situation, int globalEvery) {
    List<TrustRegion> regions = TrustRegion.after(situation.runs(), situation.problem());
    if (regions.isEmpty()) {
      return ExpectedImprovement.score(Incumbent.of(situation), 0);
    }
    boolean levelled =
        situation.problem().topLevel() > 0
            && situation.target().capability(Levelled.class).isPresent();
    Optional<Recombination> untried = levelled ? Optional.empty() : untried(regions, situation);
    if (untried.isPresent()) {
      return untried.get();
    }
    // With noise the best basin is never done with, so the runs that it leaves go to global steps.
    List<TrustRegion> open =
        regions.stream()
            .limit(levelled || situation.target().noisy() ? 1 : regions.size())
            .filter(region -> !levelled || region.radius() < LARGEST_RADIUS_WITH_LEVELS)
            .toList();
    Optional<LocalStep> local =
        situation.runs().size() % globalEvery == 0 || leapt(regions.get(0), situation)
            ? Optional.empty()
            : localStep(open, situation);
    return local.map(LocalStep::score).orElseGet(() -> globalStep(regions.get(0), situation));
  }

  /**
   * Whether the last run is the best, and lay outside the region of the best before it. Global
   * steps go on while they succeed, as in TREGO (Diouane, Picheny, Le Riche and Scotto di
   * Perrotolo).
   */
  private static boolean leapt(TrustRegion best, Situation situation) {
    List<Run> runs = situation.runs();
    Problem problem = situation.problem();
    return Arrays.equals(runs.get(runs.size() - 1).site().point(), best.centre())
        && TrustRegion.after(runs.subList(0, runs.size() - 1), problem).stream()
            .limit(1)
            .anyMatch(before -> !before.contains(best.centre(), problem.domain()));
  }

  /** The recombination of the best regions, unless a run has been made near it. */
  private static Optional<Recombination> untried(List<TrustRegion> regions, Situation situation) {
    return Recombination.of(regions, situation.problem().domain())
        .filter(parents -> clearance(parents.mean(), situation) > spacing(situation) / 2);
  }

  private static Optional<LocalStep> localStep(List<TrustRegion> regions, Situation situation) {
    Problem problem = situation.problem();
    // With a noisy constraint, a region's centre may be feasible only by luck.
    if (regions.isEmpty()
        || repeatable(
            problem.goal().constraints().stream().map(Goal.Constraint::output), situation)) {
      return Optional.empty();
    }
    TrustRegion best = regions.get(0);
    double spread = spread(situation.target().observations(), best.centre(), best.loss(), problem);
    boolean polishes = situation.runs().size() % POLISH_EVERY == 0;
    Optional<LocalStep> polish = Optional.empty();
    List<TrustRegion> basins =
        regions.stream()
            .filter(region -> region.radius() > SHORTEST_STEP && leads(region, situation))
            .limit(MOST_BASINS)
            .toList();
    for (TrustRegion region : basins) {
      double least = NEGLIGIBLE * spread + CATCHING_UP * (region.loss() - best.loss());
      Optional<LocalStep> step =
          LocalStep.in(region, situation)
              .filter(found -> found.gain() > least + VISIBLE * found.noise())
              .filter(found -> region.distance(found.peak().point()) > SHORTEST_STEP);
      if (step.filter(found -> polishes || found.gain() > POLISH * spread).isPresent()) {
        return step;
      }
      polish = polish.or(() -> step);
    }
    return polish;
  }

  /**
   * Whether no better run lies in the region or within the runs' spacing, as in multi-level single
   * linkage. Otherwise a search from here would only follow that run into its basin.
   */
  private static boolean leads(TrustRegion region, Situation situation) {
    Problem problem = situation.problem();
    double spacing = spacing(situation);
    return situation.runs().stream()
        .filter(run -> problem.contends(run) && problem.goal().loss(run.outputs()) < region.loss())
        .map(run -> run.site().point())
        .allMatch(
            better ->
                region.distance(better) > region.radius()
                    && problem.domain().squaredDistance(better, region.centre())
                        > spacing * spacing);
  }

  /** A typical distance between neighbours, if the runs were evenly spread. */
  private static double spacing(Situation situation) {
    return SPACING
        * Math.pow(situation.runs().size(), -1.0 / situation.problem().domain().dimension());
  }

  /** The distance to the nearest top-level run. */
  private static double clearance(double[] point, Situation situation) {
    return situation.problem().domain().distanceToNearest(point, taken(situation));
  }

  private static double[][] taken(Situation situation) {
    return situation.runs().stream()
        .filter(run -> run.site().level() == situation.problem().topLevel())
        .map(run -> run.site().point())
        .toArray(double[][]::new);
  }

  private static Score globalStep(TrustRegion best, Situation situation) {
    Incumbent incumbent = Incumbent.of(situation);
    if (repeatable(situation.problem().goal().required().stream(), situation)) {
      return ExpectedImprovement.score(incumbent, 0);
    }
    double spread =
        incumbent.best().stream()
            .map(
                loss ->
                    spread(
                        incumbent.target().observations(),
                        best.centre(),
                        loss,
                        situation.problem()))
            .sum();
    Score improvement = ExpectedImprovement.score(incumbent, MATERIAL * spread);
    GlobalStep step =
        new GlobalStep(
            improvement.logarithm().orElseThrow(),
            taken(situation),
            Math.min(LEAST_CLEARANCE, spacing(situation) / 4),
            MATERIAL * MATERIAL * spread);
    return new LogProduct(List.of(step), improvement::hints);
  }

  /** Whether a repeated run would tell more of one of these outputs. */
  private static boolean repeatable(Stream<String> outputs, Situation situation) {
    return outputs
        .map(situation.posteriors()::get)
        .anyMatch(posterior -> posterior != null && posterior.stochastic());
  }

  /** The lower quartile of the gaps to the best loss, over the runs away from it; else 1. */
  private static double spread(Observations all, double[] best, double loss, Problem problem) {
    Observations top = all.atLevel(problem.topLevel());
    double[] gaps =
        IntStream.range(0, top.size())
            .filter(
                i -> problem.domain().squaredDistance(top.points()[i], best) > CLUSTER * CLUSTER)
            .mapToDouble(i -> Math.abs(problem.goal().sign() * top.values()[i] - loss))
            .filter(gap -> gap > 0)
            .sorted()
            .toArray();
    return gaps.length == 0 ? 1 : gaps[gaps.length / 4];
  }
}
