package org.sonde.api.problem;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Where to run: a scaled point and the index of a level. Sites are equal if both are. */
public record Site(double[] point, int level) {
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Site site && level == site.level && Arrays.equals(point, site.point);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(point) + level;
  }

  @Override
  public String toString() {
    return Arrays.toString(point) + " at level " + level;
  }
}
