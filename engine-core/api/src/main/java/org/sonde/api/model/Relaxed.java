package org.sonde.api.model;

/**
 * A posterior that follows its observations only in a range of interest. Outside it, the mean at an
 * observed point is the relaxed value that stands in for the observed one.
 */
public interface Relaxed extends Posterior {
  /** Whether an observation of this value is free to move. */
  boolean relaxes(double value);
}
