package org.sonde.analysis;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Summaries of a sample. */
public final class Statistics {
  private Statistics() {}

  public static double mean(int count, IntToDoubleFunction value) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += value.applyAsDouble(i);
    }
    return sum / count;
  }

  /** The mean, which is exact for equal values and loses nothing to a large offset. */
  public static double mean(double[] values) {
    return values[0] + mean(values.length, i -> values[i] - values[0]);
  }

  /** The mean squared deviation. */
  public static double variance(double[] values) {
    double mean = mean(values);
    return mean(values.length, i -> square(values[i] - mean));
  }

  /** The standard error of the mean of at least two values. */
  public static double standardError(double[] values) {
    return Math.sqrt(variance(values) / (values.length - 1));
  }

  static double quantile(double[] sorted, double share) {
    double place = Math.max(0, Math.min(sorted.length - 1, share * sorted.length - 0.5));
    double below = sorted[(int) place];
    return below + (place - (int) place) * (sorted[(int) Math.ceil(place)] - below);
  }

  public static double square(double x) {
    return x * x;
  }

  /** At most so many evenly spaced indices below the count, the first and the last among them. */
  public static IntStream evenly(int count, int most) {
    return count <= most
        ? IntStream.range(0, count)
        : IntStream.range(0, most).map(i -> (int) ((long) i * (count - 1) / (most - 1)));
  }

  /** The largest power of two within the bounds that the allowance pays for. */
  public static int affordable(double allowance, int least, int most) {
    return Integer.highestOneBit((int) Math.max(least, Math.min(most, allowance)));
  }
}
