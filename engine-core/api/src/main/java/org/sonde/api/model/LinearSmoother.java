package org.sonde.api.model;

/**
 * The capability of a posterior whose mean is a weighted sum of its observations. Other values at
 * the same sites, such as those of a curve, can then be predicted without another fit.
 */
public interface LinearSmoother {
  /** A row for each point and a column for each observation, stored row after row. */
  double[] weights(double[][] points);

  /** The same with a row for each of these observations, which is left out. */
  double[] weightsWithout(int[] observations);
}
