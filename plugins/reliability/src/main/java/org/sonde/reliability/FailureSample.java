package org.sonde.reliability;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Points where the emulators find a failure plausible.
 *
 * @param weights the share of the inputs' measure that each stands for
 */
record FailureSample(List<Belief> beliefs, double[] weights) {
  static final FailureSample EMPTY = new FailureSample(List.of(), new double[0]);

  /** Independent samples of one size as one. */
  static FailureSample pooled(List<FailureSample> samples) {
    return new FailureSample(
        samples.stream().flatMap(sample -> sample.beliefs.stream()).toList(),
        samples.stream()
            .flatMapToDouble(sample -> Arrays.stream(sample.weights))
            .map(weight -> weight / samples.size())
            .toArray());
  }

  /** The weights, each times a function of its point. */
  double[] weighted(ToDoubleFunction<Belief> function) {
    double[] products = new double[weights.length];
    Arrays.setAll(products, i -> weights[i] * function.applyAsDouble(beliefs.get(i)));
    return products;
  }

  double integral(ToDoubleFunction<Belief> function) {
    return Arrays.stream(weighted(function)).sum();
  }

  /** The probability of failure if the emulators' means were true. */
  double failing() {
    return integral(belief -> belief.fails() ? 1 : 0);
  }

  /** The share of the inputs that the means are expected to put on the wrong side. */
  double misplaced() {
    return integral(Belief::doubt);
  }

  /** At most so many of the doubtful points, weighted to stand for all of those. */
  FailureSample doubtful(int count, RandomGenerator random) {
    // In the order of depth, so that the draws are spread evenly over both sides of the edge.
    int[] order =
        IntStream.range(0, weights.length)
            .filter(i -> beliefs.get(i).doubt() > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> beliefs.get(i).depth()))
            .mapToInt(i -> i)
            .toArray();
    double[] worth =
        Arrays.stream(order)
            .mapToDouble(i -> weights[i] * Math.sqrt(beliefs.get(i).doubt()))
            .toArray();
    double total = Arrays.stream(worth).sum();
    if (!(total > 0)) {
      return EMPTY;
    }
    int[] times = new int[worth.length];
    Arrays.stream(Systematic.draws(worth, count, random)).forEach(i -> times[i]++);
    int[] drawn = IntStream.range(0, times.length).filter(i -> times[i] > 0).toArray();
    return new FailureSample(
        Arrays.stream(drawn).mapToObj(i -> beliefs.get(order[i])).toList(),
        Arrays.stream(drawn)
            .mapToDouble(i -> weights[order[i]] * times[i] * total / count / worth[i])
            .toArray());
  }

  double[][] points() {
    return beliefs.stream().map(Belief::point).toArray(double[][]::new);
  }
}
