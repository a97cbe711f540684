package org.sonde.api.simulation;

import java.util.List;

/** The expensive function. The engine makes one for each level, from that level's options. */
public interface Simulator {
  /** The extension point for simulators. */
  interface Factory<O extends Record> extends org.sonde.api.Factory<O, Simulator> {}

  /** The outputs that it gives; empty if only the workflow can name them. */
  List<String> outputs();
}
