package org.sonde.calibration;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.sonde.numerics.Normal;

/**
 * Whether any inputs fit the measurements.
 *
 * @param chiSquared the least among the draws, under the likelihood's whole covariance
 * @param ifExact the same under the measurements' own errors alone
 * @param freedom the measurements, less the directions in which they narrow the prior
 * @param residuals by row, the measurement less the simulator's posterior median, over its sd
 * @param pattern a normal score for how alike the residuals of neighbours are, where their sd is
 *     estimated. An estimated sd grows until chi-squared passes, so only this shows a misfit.
 */
record GoodnessOfFit(
    double chiSquared, double ifExact, double freedom, double[] residuals, double pattern) {
  static GoodnessOfFit of(Inference inference) {
    Likelihood likelihood = inference.likelihood();
    Experiment experiment = inference.experiment();
    DoubleSummaryStatistics squares =
        inference.examined().stream()
            .mapToDouble(
                draw ->
                    likelihood
                        .covariance(draw.predicted(), draw.state())
                        .squaredLength(likelihood.residuals(draw.predicted())))
            .summaryStatistics();
    // Each direction that the data fix adds 1 to a typical draw's chi-squared.
    double fitted = Math.min(experiment.unknown().length, squares.getAverage() - squares.getMin());
    double[] residuals = inference.median(draw -> likelihood.residuals(draw.predicted()));
    double[] sds = inference.sds();
    Arrays.setAll(residuals, row -> residuals[row] / sds[row]);
    double ifExact =
        inference.examined().stream()
            .map(draw -> likelihood.residuals(draw.predicted()))
            .mapToDouble(
                own ->
                    IntStream.range(0, own.length)
                        .mapToDouble(row -> Math.pow(own[row] / sds[row], 2))
                        .sum())
            .min()
            .orElseThrow();
    return new GoodnessOfFit(
        squares.getMin(),
        ifExact,
        experiment.size() - fitted,
        residuals,
        pattern(experiment, residuals));
  }

  double probability() {
    return chanceOf(chiSquared);
  }

  double probabilityIfExact() {
    return chanceOf(ifExact);
  }

  /** The chance of so large a chi-squared, by Wilson and Hilferty's cube root. */
  private double chanceOf(double value) {
    double degrees = Math.max(1, freedom);
    double variance = 2 / (9 * degrees);
    return Normal.cdf((1 - variance - Math.cbrt(value / degrees)) / Math.sqrt(variance));
  }

  int worstRow() {
    return IntStream.range(0, residuals.length)
        .boxed()
        .max(Comparator.comparingDouble(row -> Math.abs(residuals[row])))
        .orElseThrow();
  }

  /** The output with the strongest pattern decides, so that sound ones do not hide it. */
  private static double pattern(Experiment experiment, double[] residuals) {
    return experiment.rowsByOutput().values().stream()
        .map(rows -> Arrays.stream(rows).filter(row -> experiment.get(row).sd().isEmpty()))
        .mapToDouble(rows -> vonNeumann(experiment, rows.toArray(), residuals))
        .max()
        .orElse(0);
  }

  /**
   * Von Neumann's ratio, of the squared steps between neighbours to twice the squares, is about 1
   * for independent errors. Its root is nearly normal. Neighbours are the edges of the least
   * spanning tree, which along one coordinate are successive values.
   */
  private static double vonNeumann(Experiment experiment, int[] rows, double[] residuals) {
    double square = Arrays.stream(rows).mapToDouble(row -> residuals[row] * residuals[row]).sum();
    if (rows.length < 2 || !(square > 0)) {
      return 0;
    }
    Places places = new Places(experiment, rows);
    double[] distances = new double[rows.length];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    int[] neighbours = new int[rows.length];
    boolean[] joined = new boolean[rows.length];
    double steps = 0;
    for (int last = 0, edges = 0; edges < rows.length - 1; edges++) {
      joined[last] = true;
      int next = -1;
      for (int i = 0; i < rows.length; i++) {
        double distance = joined[i] ? Double.NaN : places.distance(last, i);
        if (distance <= distances[i]) {
          distances[i] = distance;
          neighbours[i] = last;
        }
        next = !joined[i] && (next < 0 || distances[i] < distances[next]) ? i : next;
      }
      steps += Math.pow(residuals[rows[next]] - residuals[rows[neighbours[next]]], 2);
      last = next;
    }
    double ratio = steps / (rows.length - 1) / (2 * square / rows.length);
    return 2 * (1 - Math.sqrt(ratio)) * Math.sqrt(rows.length - 1);
  }
}
