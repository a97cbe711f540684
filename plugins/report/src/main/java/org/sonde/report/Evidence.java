package org.sonde.report;

import java.util.Arrays;
import java.util.List;
import org.sonde.analysis.Accuracy;
import org.sonde.analysis.RunValues;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Relaxed;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.numerics.Normal;

/**
 * True values of one output beside what the emulator predicts for them.
 *
 * @param source where the true values come from, as a phrase in the plural
 */
record Evidence(String source, Accuracy accuracy) {
  /** Fewer true values than this say little. */
  static final int FEW_VALUES = 10;

  /** The half-widths of the bands whose coverage is plotted, in standard deviations. */
  private static final double[] REACHES = {
    0, 0.13, 0.25, 0.39, 0.52, 0.67, 0.84, 1.04, 1.28, 1.64, Normal.BAND_95, 2.58
  };

  /** Against the true runs if any has the output, and otherwise by leave-one-out. */
  static Evidence of(Problem problem, Posterior posterior, List<Run> trueRuns) {
    Observations truth =
        RunValues.of(posterior.observations().output(), trueRuns).atLevel(problem.topLevel());
    return truth.size() == 0
        ? leaveOneOut(problem, posterior)
        : new Evidence("runs that it was not fitted to", Accuracy.against(posterior, truth));
  }

  /** A relaxed model makes no claim about the runs that it relaxed, so they are left out. */
  private static Evidence leaveOneOut(Problem problem, Posterior posterior) {
    if (posterior.observations().atLevel(problem.topLevel()).size() < 2) {
      double[] none = {};
      return new Evidence("runs", new Accuracy(none, new Prediction(none, none)));
    }
    Accuracy all = Accuracy.leaveOneOut(problem, posterior);
    Accuracy kept =
        posterior
            .capability(Relaxed.class)
            .map(relaxed -> all.where(i -> !relaxed.relaxes(all.truth()[i])))
            .orElse(all);
    String runs = problem.topLevel() > 0 ? "top-level runs" : "runs";
    String source = kept.size() < all.size() ? "runs in its range of interest" : runs;
    return new Evidence(source + ", each left out in turn", kept);
  }

  int size() {
    return accuracy.size();
  }

  boolean scant() {
    return size() < FEW_VALUES;
  }

  boolean bandsAreTooNarrow() {
    return accuracy.coverage(Normal.BAND_95) < Accuracy.POOR_COVERAGE;
  }

  String coverageSentence() {
    return "The 95%% bands hold %s of %s %s."
        .formatted(Phrases.percent(accuracy.coverage(Normal.BAND_95)), size(), source);
  }

  Fields data() {
    List<double[]> calibration =
        Arrays.stream(REACHES)
            .mapToObj(reach -> new double[] {2 * Normal.cdf(reach) - 1, accuracy.coverage(reach)})
            .toList();
    double[] means = accuracy.prediction().means();
    List<double[]> points =
        Thinning.of(size())
            .mapToObj(i -> new double[] {accuracy.truth()[i], means[i], accuracy.sd(i)})
            .toList();
    return new Fields()
        .with("source", source)
        .with("size", size())
        .with("rmse", accuracy.rmse())
        .with("calibration", calibration)
        .with("points", points);
  }
}
