package org.sonde.numerics;

import java.util.Locale;

/** The settings that choose among numerical paths. */
public final class Switches {
  private Switches() {}

  /** The system property {@code sonde.NAME}, else the variable {@code SONDE_NAME}, else empty. */
  public static String get(String name) {
    String value =
        System.getProperty(
            "sonde." + name, System.getenv("SONDE_" + name.toUpperCase(Locale.ROOT)));
    return value == null ? "" : value.strip().toLowerCase(Locale.ROOT);
  }
}
