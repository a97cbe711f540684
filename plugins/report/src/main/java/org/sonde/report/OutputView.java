package org.sonde.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sonde.analysis.Accuracy;
import org.sonde.analysis.Assessment;
import org.sonde.analysis.DomainSample;
import org.sonde.analysis.HeldOutValues;
import org.sonde.analysis.error.TrueError;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Run;
import org.sonde.numerics.Normal;

/** What the page draws of one output's emulator. */
record OutputView(
    Posterior posterior, HeldOutValues heldOut, DomainSample sample, Optional<TrueError> error) {
  /** The half-widths of the bands whose coverage is plotted, in standard deviations. */
  private static final double[] HALF_WIDTHS = {
    0, 0.13, 0.25, 0.39, 0.52, 0.67, 0.84, 1.04, 1.28, 1.64, Normal.BAND_95, 2.58
  };

  /**
   * An emulator that is the answer itself is shown with the checks behind its error, or with any
   * true runs.
   */
  static OutputView of(Assessment results, Posterior posterior, List<Run> trueRuns) {
    Optional<TrueError> error =
        results.problem().goal().global()
            ? results.trueError(posterior.observations().output())
            : Optional.empty();
    return new OutputView(
        posterior,
        error
            .filter(stated -> trueRuns.isEmpty())
            .map(TrueError::checks)
            .orElseGet(() -> HeldOutValues.of(results.problem(), posterior, trueRuns)),
        DomainSample.of(results, posterior),
        error);
  }

  String output() {
    return posterior.observations().output();
  }

  /** The data of the plots that check the emulator. */
  Fields checks() {
    Accuracy accuracy = heldOut.accuracy();
    List<double[]> calibration =
        Arrays.stream(HALF_WIDTHS)
            .mapToObj(sds -> new double[] {2 * Normal.cdf(sds) - 1, accuracy.coverage(sds)})
            .toList();
    double[] means = accuracy.prediction().means();
    List<double[]> points =
        Thinning.of(accuracy.size())
            .mapToObj(i -> new double[] {accuracy.truth()[i], means[i], accuracy.sd(i)})
            .toList();
    return new Fields()
        .with("source", heldOut.source())
        .with("size", accuracy.size())
        .with("calibration", calibration)
        .with("points", points);
  }
}
