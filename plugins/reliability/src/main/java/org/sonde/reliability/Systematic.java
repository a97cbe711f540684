package org.sonde.reliability;

import java.util.random.RandomGenerator;

/** Systematic resampling: one draw from each equal slice of the total weight. */
final class Systematic {
  private Systematic() {}

  /** Indices in rising order. Some weight must be positive. */
  static int[] draws(double[] weights, int count, RandomGenerator random) {
    double[] totals = weights.clone();
    for (int i = 1; i < totals.length; i++) {
      totals[i] += totals[i - 1];
    }
    double total = totals[totals.length - 1];
    double offset = random.nextDouble();
    int[] drawn = new int[count];
    for (int k = 0, i = 0; k < count; k++) {
      while (totals[i] <= total * ((k + offset) / count) && totals[i] < total) {
        i++;
      }
      drawn[k] = i;
    }
    return drawn;
  }
}
