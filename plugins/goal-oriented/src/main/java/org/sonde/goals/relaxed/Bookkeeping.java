package org.sonde.goals.relaxed;

import org.sonde.api.model.Parameters;

/** Reads what is saved under {@code _name}, or under the plain name as release 0.1.0 did. */
final class Bookkeeping {
  private Bookkeeping() {}

  static double[] get(Parameters saved, String name) {
    return saved.find("_" + name).orElseGet(() -> saved.get(name));
  }

  static Parameters part(Parameters saved, String name) {
    Parameters marked = saved.part("_" + name);
    return marked.values().isEmpty() ? saved.part(name) : marked;
  }
}
