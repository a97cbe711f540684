package org.sonde.api.choice;

/** An acquisition that can improve a whole batch of top-level points at once. */
public interface BatchAcquisition extends Acquisition {
  /**
   * As many points as it is given, in the region and no worse as a batch. The situation does not
   * count the given points as pending.
   */
  double[][] improve(Situation situation, double[][] batch);
}
