package org.sonde.variance;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sonde.api.choice.Score;
import org.sonde.api.choice.Situation;
import org.sonde.api.model.Posterior;
import org.sonde.numerics.Lanes;

/** A weighted sum of scores that are never negative, one for each output. */
record WeightedSum(List<Score> terms, double[] weights) implements Score {
  /** One output keeps its own units; several are each divided by their variance. */
  static WeightedSum overOutputs(Situation situation, Function<Posterior, Score> term) {
    Collection<Posterior> posteriors = situation.posteriors().values();
    return new WeightedSum(posteriors.stream().map(term).toList(), weights(posteriors));
  }

  static double[] weights(Collection<Posterior> posteriors) {
    return posteriors.stream()
        .mapToDouble(
            posterior ->
                posteriors.size() == 1 ? 1 : 1 / variance(posterior.observations().values()))
        .toArray();
  }

  /** With each term passed through its own function. */
  WeightedSum through(List<UnaryOperator<Score>> functions) {
    return new WeightedSum(
        IntStream.range(0, weights.length)
            .mapToObj(i -> functions.get(i).apply(terms.get(i)))
            .toList(),
        weights);
  }

  @Override
  public double[] at(double[][] points) {
    double[] sums = new double[points.length];
    for (int i = 0; i < weights.length; i++) {
      Lanes.addScaled(weights[i], terms.get(i).at(points), 0, sums, sums.length);
    }
    return sums;
  }

  @Override
  public double withGradient(double[] point, double[] gradient) {
    Arrays.fill(gradient, 0);
    double sum = 0;
    double[] own = new double[gradient.length];
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * terms.get(i).withGradient(point, own);
      Lanes.addScaled(weights[i], own, 0, gradient, own.length);
    }
    return sum;
  }

  @Override
  public Optional<Score> logarithm() {
    return Optional.of(new LogScore(this));
  }

  /**
   * The variance of the values. A constant output gets a huge one, so that its weight is negligible
   * unless all are constant.
   */
  private static double variance(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    double variance =
        Arrays.stream(values).map(value -> (value - mean) * (value - mean)).average().orElse(0);
    return variance > 1e-28 * mean * mean ? variance : 1e12 * (mean == 0 ? 1 : mean * mean);
  }
}
