package org.sonde.calibration;

import java.util.Arrays;
import org.sonde.numerics.Normal;

/** Equally likely normal distributions of one value: one for each draw of the inputs. */
record NormalMixture(double[] means, double[] variances) {
  /** By Cantelli's inequality, so many standard deviations hold the ends of a 95% band. */
  private static final double REACH = 6.5;

  private static final int HALVINGS = 14;

  double mean() {
    return Arrays.stream(means).sum() / means.length;
  }

  double variance() {
    double mean = mean();
    double sum = 0;
    for (int i = 0; i < means.length; i++) {
      sum += variances[i] + (means[i] - mean) * (means[i] - mean);
    }
    return sum / means.length;
  }

  /** For a share from 0.025 to 0.975, to a thousandth of the standard deviation. */
  double quantile(double share) {
    double value = mean();
    double step = REACH * Math.sqrt(variance());
    for (int halving = 0; halving < HALVINGS; halving++) {
      double below = 0;
      for (int i = 0; i < means.length; i++) {
        below +=
            variances[i] > 0
                ? Normal.cdf((value - means[i]) / Math.sqrt(variances[i]))
                : value >= means[i] ? 1 : 0;
      }
      step /= 2;
      value += below < share * means.length ? step : -step;
    }
    return value;
  }
}
