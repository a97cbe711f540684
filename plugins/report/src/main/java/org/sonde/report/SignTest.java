package org.sonde.report;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/** On how many seeds one variant has a lower figure than another, and on how many a higher one. */
record SignTest(int wins, int losses) {
  private static final double SIGNIFICANCE = 0.05;

  /** From the two variants' figures, seed by seed. A seed that either lacks counts for neither. */
  static SignTest of(List<Entry> own, List<Entry> other) {
    double[] leads = new double[own.size()];
    Arrays.setAll(
        leads,
        i -> other.get(i).number().orElse(Double.NaN) - own.get(i).number().orElse(Double.NaN));
    return new SignTest(
        (int) Arrays.stream(leads).filter(lead -> lead > 0).count(),
        (int) Arrays.stream(leads).filter(lead -> lead < 0).count());
  }

  boolean clear() {
    return pValue() < SIGNIFICANCE;
  }

  /** The two-sided chance that a fair coin gives so few losses. */
  double pValue() {
    return wins == 0 ? 1 : Math.min(1, 2 * RegularizedBeta.value(0.5, wins, losses + 1));
  }
}
