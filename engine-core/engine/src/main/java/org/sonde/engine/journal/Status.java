package org.sonde.engine.journal;

import java.util.Locale;

/** How a study stands. */
public enum Status {
  RUNNING,
  DONE,
  FAILED,
  /** It needs results from {@code tell}. */
  WAITING,
  INTERRUPTED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
