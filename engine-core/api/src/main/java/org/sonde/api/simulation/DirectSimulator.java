package org.sonde.api.simulation;

import java.util.Map;

/** A simulator that answers a Java call. It must be thread-safe. */
public interface DirectSimulator extends Simulator {
  /**
   * Runs once, and returns the outputs by name.
   *
   * @throws RunFailure if this run failed, which need not stop the study
   */
  Map<String, Double> simulate(Request request) throws RunFailure, InterruptedException;
}
