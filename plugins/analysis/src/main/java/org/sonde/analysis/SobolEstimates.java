package org.sonde.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.sonde.api.model.Anova;

/**
 * What sensitivity analysis says of one function.
 *
 * @param first by input, the variance that it causes alone
 * @param total by input, the variance that it has a share in
 */
record SobolEstimates(
    double mean, double variance, double[] quantiles, double[] first, double[] total) {
  /** From some rows of the values at the design's points. */
  static SobolEstimates estimate(
      Sampling design, double[][] values, int from, int to, List<Double> probabilities) {
    int n = to - from;
    double[] a = values[0];
    double[] b = values[1];
    double[] both = Arrays.copyOfRange(a, from, from + 2 * n);
    System.arraycopy(b, from, both, n, n);
    double mean = Statistics.mean(both);
    double[] first = new double[values.length - 2];
    double[] total = new double[first.length];
    for (int k = 0; k < first.length; k++) {
      for (int i = from; i < to; i++) {
        Sampling.Parts parts = design.parts(values, i, k, mean);
        first[k] += parts.first() / n;
        total[k] += parts.total() / n;
      }
    }
    Arrays.sort(both);
    double[] quantiles =
        probabilities.stream().mapToDouble(p -> Statistics.quantile(both, p)).toArray();
    return new SobolEstimates(mean, Statistics.variance(both), quantiles, first, total);
  }

  /** With all but the quantiles replaced by exact values. */
  SobolEstimates exactly(Anova anova) {
    return new SobolEstimates(
        anova.average(),
        anova.variance(),
        quantiles,
        IntStream.range(0, first.length).mapToDouble(anova::firstOrderVariance).toArray(),
        IntStream.range(0, first.length).mapToDouble(anova::totalVariance).toArray());
  }

  /** These figures, moved by as much as some others differ. */
  SobolEstimates moved(SobolEstimates from, SobolEstimates to) {
    SobolEstimates sum = with(to.with(from, (x, y) -> x - y), Double::sum);
    return new SobolEstimates(
        sum.mean, Math.max(0, sum.variance), sum.quantiles, sum.first, sum.total);
  }

  /** Sampling error can put the estimate outside what is possible, so it is brought back. */
  double firstIndex(int input) {
    return Math.min(share(first[input]), totalIndex(input));
  }

  double totalIndex(int input) {
    return share(total[input]);
  }

  /** The input's part of all the inputs' parts, so that these sum to 1. */
  double shapleyEffect(int input) {
    double all = Arrays.stream(total).map(part -> Math.max(0, part)).sum();
    return total[input] <= 0 ? 0 : total[input] / all;
  }

  private double share(double part) {
    if (first.length == 1) {
      return 1;
    }
    return part <= 0 ? 0 : Math.min(1, part / variance);
  }

  private SobolEstimates with(SobolEstimates other, DoubleBinaryOperator operator) {
    return new SobolEstimates(
        operator.applyAsDouble(mean, other.mean),
        operator.applyAsDouble(variance, other.variance),
        zip(quantiles, other.quantiles, operator),
        zip(first, other.first, operator),
        zip(total, other.total, operator));
  }

  private static double[] zip(double[] x, double[] y, DoubleBinaryOperator operator) {
    double[] result = new double[x.length];
    Arrays.setAll(result, i -> operator.applyAsDouble(x[i], y[i]));
    return result;
  }
}
