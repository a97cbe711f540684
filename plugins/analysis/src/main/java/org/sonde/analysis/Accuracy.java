package org.sonde.analysis;

import static org.sonde.analysis.Statistics.mean;
import static org.sonde.analysis.Statistics.square;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.sonde.api.model.Prediction;
import org.sonde.numerics.Normal;

/**
 * How predictions compare with the true values.
 *
 * @param optimism the factor by which their error may understate that at new points
 */
record Accuracy(double[] truth, Prediction prediction, double optimism) {
  /** Above this relative error an emulator explains under a fifth of the variance. */
  private static final double USELESS = 0.9;

  /** Above this relative error a gain over the mean must be significant to count. */
  private static final double DOUBTFUL = 0.5;

  private static final double POOR_COVERAGE = 0.85;
  private static final double SIGNIFICANCE = 0.05;
  private static final int ROUNDING_ULPS = 16;

  Map<String, Object> figures() {
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("points", truth.length);
    figures.put("rmse", rmse());
    if (spread() > 0) {
      figures.put("relative-rmse", rmse() / spread());
    }
    figures.put("coverage95", (double) covered() / truth.length);
    return figures;
  }

  List<String> warnings(String output) {
    List<String> warnings = new ArrayList<>();
    int n = truth.length;
    if (spread() > 0 && !beatsTheMean()) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "As far as %d points can tell, the emulator of '%s' is no better than the mean: its error is %.0f%% of the output's standard deviation. It needs more runs.",
              n,
              output,
              100 * rmse() / spread()));
    }
    int covered = covered();
    if (covered < POOR_COVERAGE * n
        && RegularizedBeta.value(0.05, n - covered, covered + 1) < SIGNIFICANCE) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The 95%% bands of '%s' cover only %d of %d true values, so they are too narrow.",
              output,
              covered,
              n));
    }
    return warnings;
  }

  private boolean beatsTheMean() {
    double relative = rmse() / spread();
    double centre = mean(truth);
    double[] gains = new double[truth.length];
    Arrays.setAll(gains, i -> square(truth[i] - centre) - square(error(i)));
    boolean significant = mean(gains) > Normal.BAND_95 * Statistics.standardError(gains);
    return relative * optimism < USELESS && (relative < DOUBTFUL || significant);
  }

  private double rmse() {
    return Math.sqrt(mean(truth.length, i -> square(error(i))));
  }

  private double spread() {
    return Math.sqrt(Statistics.variance(truth));
  }

  private int covered() {
    return (int) IntStream.range(0, truth.length).filter(this::covers).count();
  }

  private boolean covers(int i) {
    return Math.abs(error(i))
        <= Normal.BAND_95 * Math.sqrt(prediction.variances()[i])
            + ROUNDING_ULPS * Math.ulp(truth[i]);
  }

  private double error(int i) {
    return prediction.means()[i] - truth[i];
  }
}
