package org.sonde.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonde.calibration.Emulators.Predicted;
import org.sonde.calibration.sampler.Draws;
import org.sonde.calibration.sampler.SequentialMonteCarlo;

/**
 * The posterior of the unknown inputs. Its random numbers are fixed, so the summary, the report and
 * a saved emulator all get the same draws from the same emulators.
 *
 * @param points the scaled point of each draw
 * @param examined some of the draws, spread evenly among them
 * @param hopes rough draws of where the posterior may lie once the emulators are better
 */
record Inference(
    Likelihood likelihood,
    Draws draws,
    double[][] points,
    List<Examined> examined,
    double[][] hopes) {
  private static final int PARTICLES = 500;
  private static final int ROUNDS = 4;

  /** A second try has so many times the particles, and so a mixture that fits more closely. */
  private static final int RETRY = 4;

  private static final int EXAMINED = 400;

  /** Between these numbers, rough particles are as many as make so many emulated values. */
  static final int FEWEST_ROUGH = 64;

  private static final int MOST_ROUGH = 160;
  private static final int ROUGH_VALUES = 1600;

  /** A draw, with what the emulators say there. */
  record Examined(double[] state, double[] point, Predicted predicted) {}

  static Inference of(Emulators emulators, int top) {
    RandomGenerator random = new SplittableRandom(1);
    Likelihood stated = Likelihood.of(emulators, top);
    double[][] near = stated.points(rough(stated, random).points());
    Likelihood likelihood = stated.with(EmulatorErrors.of(emulators, top, near).checkedNear(near));
    Draws first = SequentialMonteCarlo.sample(likelihood, PARTICLES, ROUNDS, random);
    Draws draws =
        first.converged()
            ? first
            : SequentialMonteCarlo.sample(likelihood, RETRY * PARTICLES, ROUNDS / 2, random);
    double[][] states = evenly(draws.points(), Math.min(EXAMINED, 4 * emulators.batch()));
    double[][] some = likelihood.points(states);
    List<Predicted> predicted = emulators.at(some);
    return new Inference(
        likelihood,
        draws,
        likelihood.points(draws.points()),
        IntStream.range(0, some.length)
            .mapToObj(i -> new Examined(states[i], some[i], predicted.get(i)))
            .toList(),
        likelihood.points(rough(likelihood.hopeful(0.5), random).points()));
  }

  /** Enough to show roughly where the posterior lies. */
  static Draws rough(Likelihood likelihood, RandomGenerator random) {
    int afforded = Math.min(MOST_ROUGH, ROUGH_VALUES / likelihood.emulators().experiment().size());
    int least = Math.max(FEWEST_ROUGH, 10 * likelihood.dimension());
    return SequentialMonteCarlo.rough(likelihood, Math.max(least, afforded), random);
  }

  /** At most so many of the items, at even steps. */
  static double[][] evenly(double[][] all, int most) {
    int count = Math.min(most, all.length);
    return IntStream.range(0, count)
        .mapToObj(i -> all[(int) ((long) i * all.length / count)])
        .toArray(double[][]::new);
  }

  /** The share of the hopes that lie beyond nearly all the draws, in the input with most. */
  double unexplored() {
    long most = 0;
    for (int k : experiment().unknown()) {
      double[] drawn = Arrays.stream(points).mapToDouble(point -> point[k]).sorted().toArray();
      double low = drawn[drawn.length / 100];
      double high = drawn[drawn.length - 1 - drawn.length / 100];
      most = Math.max(most, Arrays.stream(hopes).filter(x -> x[k] < low || x[k] > high).count());
    }
    return (double) most / hopes.length;
  }

  Experiment experiment() {
    return likelihood.emulators().experiment();
  }

  /** By row, the posterior median of a quantity. */
  double[] median(Function<Examined, double[]> quantity) {
    List<double[]> all = examined.stream().map(quantity).toList();
    double[] medians = new double[experiment().size()];
    Arrays.setAll(
        medians,
        row -> all.stream().mapToDouble(one -> one[row]).sorted().toArray()[all.size() / 2]);
    return medians;
  }

  /** By row, the measurement's standard deviation as given or estimated. */
  double[] sds() {
    return median(draw -> likelihood.sds(draw.state()));
  }

  double[] discrepancySds() {
    return median(draw -> likelihood.discrepancySds(draw.state()));
  }
}
