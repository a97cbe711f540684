package org.sonde.variance;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.api.choice.Score;
import org.sonde.api.choice.Situation;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Levelled;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Site;

/**
 * The fall in integrated variance, summed over the outputs, with a cheap approximation to screen
 * candidates by.
 */
record ImseScore(
    Situation situation,
    WeightedSum gains,
    List<UnaryOperator<Score>> scales,
    Stabiliser stabiliser)
    implements Score {
  /**
   * From this many runs times the squared number of inputs, candidates are screened by their own
   * variance. In a sparser design that peaks at the boundary, far from the best point.
   */
  private static final int RUNS_PER_INPUT_TO_SCREEN = 40;

  /** The fewest quadrature nodes that screen candidates in a sparser design. */
  private static final int SCREEN_NODES = 128;

  static ImseScore of(
      Situation situation, double gamma, boolean adapt, Function<Joint, Score> integral) {
    List<UnaryOperator<Score>> scales =
        situation.posteriors().values().stream()
            .map(
                posterior ->
                    adapt
                        ? LocalScale.of(posterior, situation.problem())
                        : UnaryOperator.<Score>identity())
            .toList();
    WeightedSum gains = gains(situation, integral).through(scales);
    return new ImseScore(
        situation,
        gains,
        scales,
        Stabiliser.of(
            gamma,
            gamma == 0 ? new double[0][] : design(situation),
            situation.problem().domain(),
            situation.random()));
  }

  @Override
  public double[] at(double[][] points) {
    return stabilised(points, gains.at(points));
  }

  @Override
  public double withGradient(double[] point, double[] gradient) {
    return stabiliser.allows(point) ? gains.withGradient(point, gradient) : 0;
  }

  @Override
  public Optional<Score> logarithm() {
    return Optional.of(new LogScore(this));
  }

  /** The gain on a few nodes or, in a dense design, the fall in variance at the run's own point. */
  @Override
  public Optional<Score> screen() {
    int runs =
        situation.posteriors().values().stream()
            .mapToInt(posterior -> posterior.observations().size())
            .max()
            .orElse(0);
    Domain domain = situation.problem().domain();
    if (runs < RUNS_PER_INPUT_TO_SCREEN * Math.pow(domain.dimension(), 2)) {
      double[][] nodes =
          domain.spread(
              Math.max(SCREEN_NODES, Math.min(4 * SCREEN_NODES, Integer.highestOneBit(4 * runs))),
              situation.random());
      return screenOf(
          gains(situation, posterior -> Quadrature.of(posterior, situation.level(), nodes)));
    }
    WeightedSum local =
        WeightedSum.overOutputs(
            situation,
            posterior ->
                points -> {
                  Posterior run = atLevel(posterior, situation);
                  double[] variances = run.predict(points).variances();
                  double[] noises = run.noise(points);
                  return IntStream.range(0, points.length)
                      .mapToDouble(
                          i ->
                              variances[i] > 0
                                  ? variances[i] * variances[i] / (variances[i] + noises[i])
                                  : 0)
                      .toArray();
                });
    return screenOf(local);
  }

  private Optional<Score> screenOf(WeightedSum rough) {
    WeightedSum scaled = rough.through(scales);
    return Optional.of(points -> stabilised(points, scaled.at(points)));
  }

  private static WeightedSum gains(Situation situation, Function<Joint, Score> integral) {
    return WeightedSum.overOutputs(
        situation,
        posterior ->
            new VarianceReduction(
                integral.apply(posterior.capability(Joint.class).orElseThrow()),
                atLevel(posterior, situation)));
  }

  /** Every site is a candidate for a replicate. */
  @Override
  public double[][] hints() {
    return stochastic(situation) ? design(situation) : new double[0][];
  }

  static boolean stochastic(Situation situation) {
    return situation.posteriors().values().stream()
        .anyMatch(posterior -> atLevel(posterior, situation).stochastic());
  }

  private double[] stabilised(double[][] points, double[] scores) {
    Arrays.setAll(scores, i -> stabiliser.allows(points[i]) ? scores[i] : 0);
    return scores;
  }

  private static Posterior atLevel(Posterior posterior, Situation situation) {
    return posterior
        .capability(Levelled.class)
        .<Posterior>map(levelled -> levelled.level(situation.level()))
        .orElse(posterior);
  }

  private static double[][] design(Situation situation) {
    Stream<Site> known =
        situation.posteriors().values().stream()
            .flatMap(
                posterior ->
                    Arrays.stream(posterior.observations().atLevel(situation.level()).points()))
            .map(point -> new Site(point, situation.level()));
    return Stream.concat(
            known, situation.pending().stream().filter(site -> site.level() == situation.level()))
        .distinct()
        .map(Site::point)
        .toArray(double[][]::new);
  }
}
