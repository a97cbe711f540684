package org.sonde.api.model;

/** The capability of a stationary correlation whose Fourier transform is known. */
public interface Spectral {
  /** ∫ k(h) exp(−i ω·h) dh, over scaled differences h. */
  double density(double[] frequency);

  /** For each input, a scaled distance over which the correlation falls to about a half. */
  double[] reach();

  /** The ν of the Matérn kernel whose density falls as fast; infinite for a Gaussian. */
  double smoothness();
}
