package org.sonde.engine.curve;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sonde.api.model.Band;
import org.sonde.api.model.CurvePrediction;
import org.sonde.api.model.Transform;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Normal;
import org.sonde.numerics.algebra.Matrix;

/** A curve at one point, which is normal on the scale of its fit. */
final class CurveMoments implements CurvePrediction {
  /** A cap on the variance of a logarithm, which keeps the moments finite. */
  private static final double WIDEST = 25;

  private final double[] latentMeans;
  private final double[] latentVariances;
  private final double[] latentNoise;
  private final Transform transform;
  private final Supplier<Matrix> correlation;
  private final double[] means;
  private final double[] variances;
  private final double[] noise;

  CurveMoments(
      double[] means,
      double[] variances,
      double[] noise,
      Transform transform,
      Supplier<Matrix> correlation) {
    latentMeans = means;
    latentVariances = variances;
    latentNoise = noise;
    this.transform = transform;
    this.correlation = correlation;
    boolean linear = transform == Transform.NONE;
    this.means =
        linear
            ? means
            : each(j -> transform.invert(means[j] + Math.min(WIDEST, variances[j] + noise[j]) / 2));
    this.variances = linear ? variances : each(j -> square(j) * excess(variances[j]));
    this.noise =
        linear ? noise : each(j -> square(j) * (1 + excess(variances[j])) * excess(noise[j]));
  }

  @Override
  public double[] means() {
    return means;
  }

  @Override
  public double[] variances() {
    return variances;
  }

  @Override
  public double[] noise() {
    return noise;
  }

  @Override
  public Band band() {
    double[] half = each(j -> Normal.BAND_95 * Math.sqrt(latentVariances[j] + latentNoise[j]));
    return new Band(
        each(j -> transform.invert(latentMeans[j] - half[j])),
        each(j -> transform.invert(latentMeans[j] + half[j])));
  }

  @Override
  public double[][] factors() {
    Matrix shared = correlation.get();
    double[] sds = Arrays.stream(variances).map(Math::sqrt).toArray();
    double[][] factors = new double[shared.rows()][];
    for (int k = 0; k < factors.length; k++) {
      factors[k] = shared.row(k);
      Lanes.multiply(sds, factors[k], sds.length);
    }
    return factors;
  }

  private double square(int position) {
    return means[position] * means[position];
  }

  private static double excess(double latentVariance) {
    return Math.expm1(Math.min(WIDEST, latentVariance));
  }

  private double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, latentMeans.length).mapToDouble(value).toArray();
  }
}
