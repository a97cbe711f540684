package org.sonde.kriging.kernel;

import java.util.Optional;
import org.sonde.api.model.Integrable;
import org.sonde.api.model.Spectral;

/** A correlation as a function of q, the squared distance in lengths. */
interface Profile {
  /** Replaces each q with the correlation. */
  void values(double[] row, int count);

  /** Replaces each q with the correlation's derivative in q; with 0 where that is infinite. */
  void slopes(double[] row, int count);

  /** The Fourier transform in this many dimensions, for unit length, at this squared frequency. */
  double spectrum(int dimension, double squaredFrequency);

  /** As in {@link Spectral#smoothness}. */
  double smoothness();

  /** Closed forms for a product of one-input factors with these lengths, if there are any. */
  default Optional<Integrable> integrals(double[] lengths) {
    return Optional.empty();
  }

  /** Whether the radial and product forms are the same function. */
  default boolean separable() {
    return false;
  }

  /** About the distance, in lengths, at which the correlation is a half. */
  default double halfWidth() {
    return 1;
  }
}
