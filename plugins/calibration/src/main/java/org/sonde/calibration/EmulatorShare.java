package org.sonde.calibration;

import java.util.Arrays;
import java.util.List;
import org.sonde.calibration.Inference.Examined;
import org.sonde.numerics.Lanes;

/** How much of the posterior's uncertainty is the emulators', which more runs would remove. */
final class EmulatorShare {
  private static final int PROBES = 16;

  private EmulatorShare() {}

  /** The larger of their share in a typical measurement's variance, and in any input's. */
  static double of(Inference inference) {
    return Math.min(1, Math.max(ofMeasurements(inference), ofInputs(inference)));
  }

  private static double ofMeasurements(Inference inference) {
    Likelihood likelihood = inference.likelihood();
    double sum = 0;
    for (Examined draw : inference.examined()) {
      double[] sds = likelihood.sds(draw.state());
      double[] sizes = likelihood.discrepancySds(draw.state());
      for (int row = 0; row < sds.length; row++) {
        double variance = likelihood.errors().variance(draw.predicted(), row);
        sum += variance / (variance + sds[row] * sds[row] + sizes[row] * sizes[row]) / sds.length;
      }
    }
    return sum / inference.examined().size();
  }

  /**
   * Small errors can add up over many measurements. An error e moves the mean of x by gᵀe, where g
   * = cov(x, Σ⁻¹r) over the posterior and r is the residuals.
   */
  private static double ofInputs(Inference inference) {
    Likelihood likelihood = inference.likelihood();
    List<Examined> draws = inference.examined();
    List<double[]> slopes =
        draws.stream()
            .map(
                draw ->
                    likelihood
                        .covariance(draw.predicted(), draw.state())
                        .solve(likelihood.residuals(draw.predicted())))
            .toList();
    int size = inference.experiment().size();
    double most = 0;
    for (int k = 0; k < likelihood.prior().dimension(); k++) {
      int coordinate = k;
      double[] x = draws.stream().mapToDouble(draw -> draw.state()[coordinate]).toArray();
      double mean = Arrays.stream(x).average().orElseThrow();
      Arrays.setAll(x, i -> x[i] - mean);
      double[] shifts = new double[size];
      for (int i = 0; i < x.length; i++) {
        Lanes.addScaled(x[i] / x.length, slopes.get(i), 0, shifts, size);
      }
      double variance = 0;
      for (int probe = 0; probe < PROBES; probe++) {
        Examined draw = draws.get(probe * draws.size() / PROBES);
        variance += likelihood.errors().varianceOf(draw.predicted(), shifts) / PROBES;
      }
      most = variance > 0 ? Math.max(most, variance * x.length / Lanes.dot(x, x)) : most;
    }
    return most;
  }
}
