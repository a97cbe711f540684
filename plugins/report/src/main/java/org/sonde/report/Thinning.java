package org.sonde.report;

import java.util.stream.IntStream;

/** Keeps a plot of very many points small enough to load. */
final class Thinning {
  private static final int MOST_POINTS = 5000;

  private Thinning() {}

  /** Evenly spaced indices below the count; all of them if they are few. */
  static IntStream of(int count) {
    int kept = Math.min(count, MOST_POINTS);
    return IntStream.range(0, kept).map(i -> (int) ((long) i * count / kept));
  }
}
