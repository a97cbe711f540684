package org.sonde.variance;

import org.pf4j.Extension;
import org.sonde.api.NoOptions;
import org.sonde.api.Setup;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.choice.Score;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Slope;

/** The {@code variance} acquisition. */
@Extension
public final class VarianceAcquisition implements Acquisition.Factory<NoOptions> {
  @Override
  public String name() {
    return "variance";
  }

  @Override
  public String summary() {
    return "Runs where the posterior variance is largest.";
  }

  @Override
  public Class<NoOptions> options() {
    return NoOptions.class;
  }

  @Override
  public Acquisition create(NoOptions options, Setup setup) {
    return situation -> WeightedSum.overOutputs(situation, Variance::new);
  }

  private record Variance(Posterior posterior) implements Score {
    @Override
    public double[] at(double[][] points) {
      return posterior.predict(points).variances();
    }

    @Override
    public double withGradient(double[] point, double[] gradient) {
      Slope slope = posterior.slope(point);
      System.arraycopy(slope.varianceGradient(), 0, gradient, 0, gradient.length);
      return slope.variance();
    }
  }
}
