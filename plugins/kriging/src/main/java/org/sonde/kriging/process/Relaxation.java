package org.sonde.kriging.process;

/**
 * Chooses the sites' values for given hyperparameters. If it minimises yᵀPy over a set that does
 * not depend on them, the likelihood's gradient is still the ordinary one.
 */
@FunctionalInterface
public interface Relaxation {
  Relaxation NONE = gram -> gram.sites().means();

  double[] values(Gram gram);
}
