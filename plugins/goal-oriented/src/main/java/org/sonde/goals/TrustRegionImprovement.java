package org.sonde.goals;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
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
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;

/**
 * The {@code trust-region} acquisition: {@linkplain LocalStep local steps} in turns with
 * {@linkplain GlobalStep global ones}. {@link Basins} chooses where the local ones go.
 */
@Extension
public final class TrustRegionImprovement
    implements Acquisition.Factory<TrustRegionImprovement.Options> {
  /** A global step must gain this share of the spread. Smaller gains are the local steps' work. */
  private static final double MATERIAL = 1e-4;

  /** It also keeps this scaled distance from every run, since its model cannot resolve less. */
  private static final double LEAST_CLEARANCE = 0.01;

  /** A local model sees only the top level, so over a larger region one with levels knows more. */
  private static final double LARGEST_RADIUS_WITH_LEVELS = 0.05;

  /** Every other global step is drawn towards so many of the best regions. */
  private static final int ELITE = 6;

  /** Runs within this scaled distance of the best do not count for the spread. */
  private static final double CLUSTER = 0.1;

  /** The options of {@code trust-region}. */
  public record Options(
      @Option(
              value =
                  "One run in this many is chosen over all the inputs, and the others locally. With choices the default is 2.",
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

  /** Only a global step can try other choices. */
  @Override
  public Map<String, Object> defaults(Setup setup) {
    return setup.problem().domain().hasChoices() ? Map.of("global-every", 2) : Map.of();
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
    Domain domain = situation.problem().domain();
    boolean levelled =
        situation.problem().topLevel() > 0
            && situation.target().capability(Levelled.class).isPresent();
    // Choices have no mean to recombine them by.
    boolean recombines = !levelled && !domain.hasChoices();
    Optional<Score> untried = recombines ? untried(regions, situation) : Optional.empty();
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
    // Among ripples the deeper basins lie near the best ones, in a bowl that the surrogate misses.
    Optional<Recombination> elite =
        !recombines || situation.runs().size() / globalEvery % 2 == 0
            ? Optional.empty()
            : Recombination.of(regions, ELITE);
    return local
        .map(LocalStep::score)
        .orElseGet(() -> globalStep(regions.get(0), elite, situation));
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
  private static Optional<Score> untried(List<TrustRegion> regions, Situation situation) {
    Domain domain = situation.problem().domain();
    return Recombination.of(regions, regions.size())
        .flatMap(
            parents ->
                Optional.of(domain.snap(parents.mean()))
                    .filter(domain::contains)
                    .filter(
                        mean ->
                            domain.distanceToNearest(mean, taken(situation))
                                > Basins.spacing(situation) / 2)
                    .map(
                        mean ->
                            new LogProduct(
                                List.of(new Recombination(mean, parents.variance())),
                                () -> new double[][] {mean})));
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
    return new Basins(regions, spread, situation).step();
  }

  private static double[][] taken(Situation situation) {
    return situation.runs().stream()
        .filter(run -> run.site().level() == situation.problem().topLevel())
        .map(run -> run.site().point())
        .toArray(double[][]::new);
  }

  private static Score globalStep(
      TrustRegion best, Optional<Recombination> elite, Situation situation) {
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
            situation.problem().domain(),
            improvement.logarithm().orElseThrow(),
            taken(situation),
            Math.min(LEAST_CLEARANCE, Basins.spacing(situation) / 4),
            MATERIAL * MATERIAL * spread);
    return new LogProduct(
        Stream.<Score>concat(Stream.of(step), elite.stream()).toList(), improvement::hints);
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
