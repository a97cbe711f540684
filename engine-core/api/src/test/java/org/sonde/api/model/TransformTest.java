package org.sonde.api.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TransformTest {
  private static final double MEAN = 0.7;
  private static final double VARIANCE = 0.3;
  private static final double NOISE = 0.1;
  private static final double[][] POINT = {{0}};

  private record Latent() implements Posterior {
    @Override
    public Observations observations() {
      return Observations.none("y");
    }

    @Override
    public Prediction predict(double[][] points) {
      return new Prediction(
          Arrays.stream(points).mapToDouble(x -> MEAN + x[0]).toArray(),
          Arrays.stream(points).mapToDouble(x -> VARIANCE + x[0] / 2).toArray());
    }

    @Override
    public double[] noise(double[][] points) {
      return Arrays.stream(points).mapToDouble(x -> NOISE - x[0] / 5).toArray();
    }

    @Override
    public boolean noisy() {
      return true;
    }

    @Override
    public Prediction leaveOneOut() {
      return predict(new double[0][]);
    }
  }

  /** By the trapezoid rule. */
  private static double expected(double mean, double variance, DoubleUnaryOperator function) {
    double sum = 0;
    for (int i = -50; i <= 50; i++) {
      double z = i / 5.0;
      sum += Math.exp(-z * z / 2) * function.applyAsDouble(mean + Math.sqrt(variance) * z);
    }
    return sum / 5 / Math.sqrt(2 * Math.PI);
  }

  @ParameterizedTest
  @EnumSource(Transform.class)
  void theMomentsAreThoseOfTheOutputItself(Transform transform) {
    Posterior output = transform.restore(new Latent(), Observations.none("y"));
    DoubleUnaryOperator trueValue = latent -> expected(latent, NOISE, transform::invert);
    double mean = expected(MEAN, VARIANCE, trueValue);
    double variance = expected(MEAN, VARIANCE, z -> Math.pow(trueValue.applyAsDouble(z) - mean, 2));
    double ofRun = expected(MEAN, VARIANCE + NOISE, z -> Math.pow(transform.invert(z) - mean, 2));
    double reach = 1.959964 * Math.sqrt(VARIANCE + NOISE);

    assertThat(output.predict(POINT).means()[0]).isCloseTo(mean, withinPercentage(1e-8));
    assertThat(output.predict(POINT).variances()[0]).isCloseTo(variance, withinPercentage(1e-8));
    assertThat(output.noise(POINT)[0]).isCloseTo(ofRun - variance, withinPercentage(1e-8));
    assertThat(transform.apply(output.band(POINT).lower()[0]))
        .isCloseTo(MEAN - reach, withinPercentage(1e-4));
    assertThat(transform.apply(output.band(POINT).upper()[0]))
        .isCloseTo(MEAN + reach, withinPercentage(1e-4));
  }

  @ParameterizedTest
  @EnumSource(Transform.class)
  void aMarginIsTakenOnTheLatentScale(Transform transform) {
    Prediction output = transform.restore(new Latent(), Observations.none("y")).predict(POINT);
    double trueValue = expected(MEAN - 2 * Math.sqrt(VARIANCE), NOISE, transform::invert);

    assertThat(output.margin(0, trueValue)).isCloseTo(2, withinPercentage(1e-6));
  }

  @ParameterizedTest
  @EnumSource(Transform.class)
  void theSlopeAgreesWithDifferences(Transform transform) {
    Posterior output = transform.restore(new Latent(), Observations.none("y"));
    Prediction near = output.predict(Stencil.around(POINT[0]));
    Slope slope = output.slope(POINT[0]);

    assertThat(slope.meanGradient()[0])
        .isCloseTo(Stencil.gradient(near.means())[0], withinPercentage(1e-5));
    assertThat(slope.varianceGradient()[0])
        .isCloseTo(Stencil.gradient(near.variances())[0], withinPercentage(1e-5));
  }

  @Test
  void aLogarithmClaimsNoCapabilityThatItsLatentPosteriorLacks() {
    Posterior output = Transform.LOG.restore(new Latent(), Observations.none("y"));

    assertThat(output.capability(Joint.class)).isEmpty();
    assertThat(output.capability(Averaged.class)).isEmpty();
    assertThat(Transformed.latentOf(output)).isEqualTo(new Latent());
  }

  @Test
  void aBoundOfTheOtherSignLiesBeyondEveryValue() {
    assertThat(Transform.LOG.apply(-3)).isFinite().isLessThan(Transform.LOG.apply(1e-300));
    assertThat(Transform.NEGATIVE_LOG.apply(0))
        .isGreaterThan(Transform.NEGATIVE_LOG.apply(-1e-300));
    assertThat(Transform.LOG.apply(Double.NEGATIVE_INFINITY)).isNegative().isInfinite();
  }
}
