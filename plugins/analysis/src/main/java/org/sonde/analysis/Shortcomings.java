package org.sonde.analysis;

import static org.sonde.analysis.Statistics.mean;
import static org.sonde.analysis.Statistics.square;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.sonde.numerics.Normal;

/**
 * The warnings that an emulator's accuracy calls for.
 *
 * @param optimism the factor by which the measured error may understate that at new points
 */
record Shortcomings(Accuracy accuracy, double optimism) {
  /** Above this relative error an emulator explains under a fifth of the variance. */
  private static final double USELESS = 0.9;

  /** Above this relative error a gain over the mean must be significant to count. */
  private static final double DOUBTFUL = 0.5;

  private static final double SIGNIFICANCE = 0.05;

  List<String> warnings(String output) {
    List<String> warnings = new ArrayList<>();
    if (accuracy.spread() > 0 && !beatsTheMean()) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "As far as %d points can tell, the emulator of '%s' is no better than the mean. Its error is %.0f%% of the output's standard deviation, and any gain may be luck. It needs more runs.",
              accuracy.size(),
              output,
              100 * accuracy.rmse() / accuracy.spread()));
    }
    if (bandsAreTooNarrow()) {
      warnings.add(
          "The 95%% bands of '%s' cover only %s of %s true values, so they are too narrow."
              .formatted(output, accuracy.covered(Normal.BAND_95), accuracy.size()));
    }
    return warnings;
  }

  private boolean beatsTheMean() {
    double[] truth = accuracy.truth();
    double relative = accuracy.rmse() / accuracy.spread();
    double centre = mean(truth);
    double[] gains = new double[truth.length];
    Arrays.setAll(gains, i -> square(truth[i] - centre) - square(accuracy.error(i)));
    boolean significant = mean(gains) > Normal.BAND_95 * Statistics.standardError(gains);
    return relative * optimism < USELESS && (relative < DOUBTFUL || significant);
  }

  /** The beta function is the binomial chance that honest bands miss so often. */
  private boolean bandsAreTooNarrow() {
    int covered = accuracy.covered(Normal.BAND_95);
    return covered < Accuracy.POOR_COVERAGE * accuracy.size()
        && RegularizedBeta.value(0.05, accuracy.size() - covered, covered + 1) < SIGNIFICANCE;
  }
}
