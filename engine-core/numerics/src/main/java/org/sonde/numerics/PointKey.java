package org.sonde.numerics;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A hash key that is equal for scaled points that differ only by rounding. */
public final class PointKey {
  /** Cells to the scaled unit: points that agree to about ten digits share a key. */
  private static final double RESOLUTION = 0x1p32;

  private final long[] cell;

  private PointKey(long[] cell) {
    this.cell = cell;
  }

  public static PointKey of(double[] point) {
    return of(point, RESOLUTION);
  }

  /** With this many cells to each unit. */
  public static PointKey of(double[] point, double resolution) {
    long[] cell = new long[point.length];
    // Adding zero merges the two zeros. The bits serve where a far point would overflow a long.
    Arrays.setAll(cell, k -> Double.doubleToLongBits(Math.rint(point[k] * resolution) + 0.0));
    return new PointKey(cell);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PointKey key && Arrays.equals(cell, key.cell);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(cell);
  }
}
