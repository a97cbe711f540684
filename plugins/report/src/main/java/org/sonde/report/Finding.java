package org.sonde.report;

import org.sonde.api.model.Posterior;

/** What is known about one output. */
record Finding(Posterior posterior, Evidence evidence, Survey survey) {
  /** Fewer true values than this say little about an error. */
  static final int FEW_VALUES = 10;

  /** Bands that hold less than this are too narrow. */
  static final double POOR_COVERAGE = 0.85;

  String output() {
    return posterior.observations().output();
  }
}
