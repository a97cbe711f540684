package org.sonde.api.model;

/** The capability of a stationary correlation whose Fourier transform is known. */
public interface Spectral {
  /** ∫ k(h) exp(−i ω·h) dh, over scaled differences h. */
  double density(double[] frequency);

  /**
   * The half width at half maximum: for each input, the scaled distance at which the correlation
   * falls to about a half. It is not the range beyond which the correlation vanishes.
   */
  double[] reach();

  /** The ν of the Matérn kernel whose density falls as fast; infinite for a Gaussian. */
  double smoothness();
}
