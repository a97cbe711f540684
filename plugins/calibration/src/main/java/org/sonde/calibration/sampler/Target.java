package org.sonde.calibration.sampler;

import java.util.random.RandomGenerator;

/** A posterior whose prior is standard normal, wherever it is not zero. */
public interface Target {
  /** A draw from the prior. */
  double[] draw(RandomGenerator random);

  /** For each point; minus infinity where the prior is zero, and never NaN. */
  double[] logLikelihoods(double[][] points);
}
