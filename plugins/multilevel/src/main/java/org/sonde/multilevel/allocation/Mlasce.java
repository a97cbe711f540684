package org.sonde.multilevel.allocation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.choice.Allocator;
import org.sonde.api.choice.Choice;
import org.sonde.api.choice.Pick;
import org.sonde.api.model.Increments;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Residuals;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;

/** The {@code mlasce} allocator. */
@Extension
public final class Mlasce implements Allocator.Factory<Mlasce.Options> {
  /** The options of {@code mlasce}. */
  public record Options(
      @Option(
              value =
                  "Each level's weight, which is divided by its increment's cost. By default that cost, so that the two cancel.",
              positive = true)
          Optional<List<Double>> weights) {}

  @Override
  public String name() {
    return "mlasce";
  }

  @Override
  public String summary() {
    return "Runs the increment whose last run changed its emulator most.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Allocator create(Options options, Setup setup) {
    return new Rule(
        options.weights().map(weights -> Levels.perLevel("weights", weights, setup.problem())));
  }

  /**
   * How much the last run added to the squared norm of the mean, with both norms under the current
   * hyperparameters. That difference is the run's squared, standardised leave-one-out error.
   */
  private static double growth(Kriging increment) {
    int last = increment.observations().size() - 1;
    if (last < 0) {
      return Double.MAX_VALUE;
    }
    return Residuals.leaveOneOut(increment, 0).standardisedSquares()[last];
  }

  private record Rule(Optional<double[]> weights) implements Allocator {
    @Override
    public Optional<String> objection(Surrogate surrogate, Acquisition acquisition) {
      return surrogate.latent().offers(Increments.class)
          ? Optional.empty()
          : Optional.of("mlasce needs the increments surrogate; use that, or gain-per-cost");
    }

    @Override
    public List<Site> next(Choice choice) {
      Increments posterior = Levels.posterior(choice).capability(Increments.class).orElseThrow();
      double[] scores =
          IntStream.rangeClosed(0, choice.problem().topLevel())
              .mapToDouble(level -> score(choice, posterior, level))
              .toArray();
      choice.explain(
          Arrays.stream(scores)
              .mapToObj(score -> String.format(Locale.ROOT, "%.3g", score))
              .collect(Collectors.joining(", ", "The levels' scores, cheapest first, were ", ".")));
      return IntStream.range(0, scores.length)
          .filter(choice::affords)
          .boxed()
          .sorted(Comparator.comparingDouble(level -> -scores[level]))
          .map(level -> sites(choice, posterior.increment(level), level))
          .flatMap(Optional::stream)
          .findFirst()
          .orElse(List.of());
    }

    private double score(Choice choice, Increments posterior, int level) {
      double cost = choice.cost(level) + (level == 0 ? 0 : choice.cost(level - 1));
      // Scores change only when a result arrives. Dividing by the pending runs keeps parallel
      // workers from all choosing one level.
      long waiting = Levels.count(choice, level, Run.Status.PENDING);
      return growth(posterior.increment(level))
          / (1 + waiting)
          * weights.map(given -> given[level] / cost).orElse(1.0);
    }

    /**
     * The acquisition's point, or a known lower-level one that removes more variance for its cost.
     */
    private static Optional<List<Site>> sites(Choice choice, Kriging increment, int level) {
      Optional<Pick> fresh =
          choice.best(level).flatMap(pick -> Levels.leastKnown(increment, pick.point()));
      Optional<Pick> known = Levels.leastKnown(increment, Levels.reusable(choice, level));
      return ScoredGroup.best(
          Stream.concat(fresh.stream(), known.stream()).map(pick -> scored(choice, pick, level)));
    }

    private static ScoredGroup scored(Choice choice, Pick pick, int level) {
      RunGroup group = RunGroup.of(choice, pick.point(), level);
      return new ScoredGroup(group, pick.score() / group.cost());
    }
  }
}
