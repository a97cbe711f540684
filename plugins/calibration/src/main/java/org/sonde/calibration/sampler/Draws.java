package org.sonde.calibration.sampler;

/**
 * Equally weighted points of a posterior. Nobody changes the arrays.
 *
 * @param effective how many independent draws they are worth, in the coordinate that mixes worst
 * @param drift how far the first half's mean lies from the second's, in standard deviations
 */
public record Draws(double[][] points, double[] logLikelihoods, double effective, double drift) {
  /** These fix a mean to a twentieth of a standard deviation. */
  private static final double ENOUGH = 400;

  /** Three times what chance gives with that many. */
  private static final double MOST_DRIFT = 0.3;

  public boolean converged() {
    return effective >= ENOUGH && drift <= MOST_DRIFT;
  }
}
