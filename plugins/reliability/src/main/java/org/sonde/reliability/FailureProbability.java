package org.sonde.reliability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.sonde.analysis.PosteriorErrors;
import org.sonde.analysis.Statistics;
import org.sonde.numerics.Normal;

/**
 * The probability of failure under the emulators' means, with a 95% interval over the functions
 * that they find possible and over the sampler's error.
 *
 * @param samplingError the sampler's standard error, as a share of the probability
 */
record FailureProbability(
    LimitState state,
    FailureSample sample,
    double value,
    double lower,
    double upper,
    double samplingError) {

  /** The search does not reach much further, so no bound is lower than this. */
  static final double LEAST = 1e-12;

  /** The relative error that the sampler aims at, unless a tolerance needs less. */
  static final double PRECISION = 0.004;

  private static final int PARTICLES = 384;
  private static final int BATCH = 2048;
  private static final int FEWEST_BATCHES = 8;
  private static final int MOST_BATCHES = 96;

  /** The sampler's error need be no less than this share of what the emulators misplace. */
  private static final double NEGLIGIBLE = 0.1;

  /** A standard error from so few batches is itself in doubt; this is about Student's factor. */
  private static final double STUDENT = 1.2;

  /** The doubtful points at which the emulators' errors are drawn jointly. */
  private static final int NODES = 384;

  private static final int DRAWS = 1000;

  static FailureProbability of(LimitState state, double precision, RandomGenerator random) {
    FailureSampler sampler = new FailureSampler(state, PARTICLES, random);
    sampler.adapt(BATCH);
    sampler.adapt(BATCH);
    sampler.adapt(2 * BATCH);
    List<FailureSample> batches = new ArrayList<>();
    double[] failing = new double[0];
    double misplaced = 0;
    double error = 0;
    while (batches.size() < FEWEST_BATCHES
        || (batches.size() < MOST_BATCHES
            && error
                > Math.max(
                    precision * Statistics.mean(failing),
                    NEGLIGIBLE * misplaced / batches.size()))) {
      FailureSample batch = sampler.draw(BATCH);
      batches.add(batch);
      failing =
          DoubleStream.concat(Arrays.stream(failing), DoubleStream.of(batch.failing())).toArray();
      misplaced += batch.misplaced();
      error = Statistics.standardError(failing);
    }
    FailureSample sample = FailureSample.pooled(batches);
    double likely = Statistics.mean(failing);
    // Quasi-random batches can agree closely by luck, so no less than half the aim is claimed.
    double relative = likely > 0 ? Math.max(precision / 2, STUDENT * error / likely) : 0;
    double[] draws = corrections(state, sample.doubtful(NODES, random), random);
    for (int s = 0; s < DRAWS; s++) {
      draws[s] =
          Math.min(1, Math.max(0, likely + draws[s]) * Math.exp(relative * random.nextGaussian()));
    }
    Arrays.sort(draws);
    // Rough draws nearly all add failures, on the side where the density is higher, and a smooth
    // simulator does not. So the interval also covers the same spread about the means' value.
    double shift = draws[DRAWS / 2] > 0 && likely > 0 ? likely / draws[DRAWS / 2] : 1;
    double lower = Math.min(1, shift) * draws[DRAWS / 40];
    double upper = Math.max(likely, Math.max(1, shift) * draws[DRAWS - 1 - DRAWS / 40]);
    return new FailureProbability(
        state,
        sample,
        Math.min(1, likely),
        lower < LEAST || likely == 0 ? 0 : lower,
        Math.max(LEAST, Math.min(1, upper)),
        relative);
  }

  /** For each draw of the emulators' errors, what it adds to the probability under their means. */
  private static double[] corrections(
      LimitState state, FailureSample nodes, RandomGenerator random) {
    double[] corrections = new double[DRAWS];
    double[][] points = nodes.points();
    if (points.length == 0) {
      return corrections;
    }
    boolean[][] fails = new boolean[DRAWS][points.length];
    for (LimitState.Emulated output : state.outputs()) {
      double[][] errors = PosteriorErrors.draws(output.posterior(), points, DRAWS / 2, random);
      double[] variances = output.posterior().predict(points).variances();
      for (int c : state.conditionsOn(output)) {
        for (int i = 0; i < points.length; i++) {
          Belief belief = nodes.beliefs().get(i);
          double sd = Math.max(Double.MIN_NORMAL, Math.sqrt(variances[i]));
          for (int s = 0; s < DRAWS; s++) {
            double error = errors[s][i] / sd;
            fails[s][i] |= belief.low()[c] <= error && error <= belief.high()[c];
          }
        }
      }
    }
    double likely = nodes.failing();
    for (int s = 0; s < DRAWS; s++) {
      for (int i = 0; i < points.length; i++) {
        corrections[s] += fails[s][i] ? nodes.weights()[i] : 0;
      }
      corrections[s] -= likely;
    }
    return corrections;
  }

  /** How far the interval reaches from the value, as a share of that. */
  double width() {
    return Math.max(upper - value, value - lower) / value;
  }

  /** The distance from the median of a flat limit state with this probability. */
  static double reliabilityIndex(double probability) {
    return -Normal.quantile(probability);
  }
}
