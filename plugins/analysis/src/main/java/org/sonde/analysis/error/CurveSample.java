package org.sonde.analysis.error;

import java.util.Arrays;
import java.util.List;
import org.sonde.analysis.Statistics;
import org.sonde.api.model.CurvePosterior;
import org.sonde.api.model.CurvePrediction;

/**
 * What a curve's posterior says at some points, each figure averaged along the curve.
 *
 * @param variances of a fresh run at each point
 * @param noises the part of each that is noise
 * @param variation the variance of the means among the points
 */
public record CurveSample(double[] variances, double[] noises, double variation) {
  private static final int MOST_POSITIONS = 400;

  /** Evenly spaced positions of the grid, enough to stand for it in an average or a plot. */
  public static double[] positions(CurvePosterior curve) {
    return Statistics.evenly(curve.grid().length, MOST_POSITIONS)
        .mapToDouble(j -> curve.grid()[j])
        .toArray();
  }

  public static CurveSample of(CurvePosterior curve, double[][] points) {
    double[] positions = positions(curve);
    List<CurvePrediction> beliefs = curve.at(positions).predict(points);
    double[] noises = beliefs.stream().mapToDouble(one -> Statistics.mean(one.noise())).toArray();
    double[] variances = new double[points.length];
    Arrays.setAll(variances, i -> Statistics.mean(beliefs.get(i).variances()) + noises[i]);
    return new CurveSample(
        variances,
        noises,
        Statistics.mean(
            positions.length,
            j ->
                Statistics.variance(
                    beliefs.stream().mapToDouble(one -> one.means()[j]).toArray())));
  }

  /** The root mean squared error that the bands imply. */
  public double claimed() {
    return Math.sqrt(Statistics.mean(variances));
  }

  public double noise() {
    return Math.sqrt(Statistics.mean(noises));
  }
}
