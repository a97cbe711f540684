package org.sonde.analysis;

import java.util.List;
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
public record HeldOutValues(String source, Accuracy accuracy) {
  /** Fewer true values than this say little. */
  public static final int FEW_VALUES = 10;

  /** Against the true runs if any has the output, and otherwise by leave-one-out. */
  public static HeldOutValues of(Problem problem, Posterior posterior, List<Run> trueRuns) {
    Observations truth =
        Observations.of(posterior.observations().output(), trueRuns).atLevel(problem.topLevel());
    return truth.size() == 0
        ? leaveOneOut(problem, posterior)
        : new HeldOutValues("runs that it was not fitted to", Accuracy.against(posterior, truth));
  }

  /** A relaxed model makes no claim about the runs that it relaxed, so they are left out. */
  private static HeldOutValues leaveOneOut(Problem problem, Posterior posterior) {
    if (posterior.observations().atLevel(problem.topLevel()).size() < 2) {
      double[] none = {};
      return new HeldOutValues("runs", new Accuracy(none, new Prediction(none, none)));
    }
    Accuracy all = Accuracy.leaveOneOut(problem, posterior);
    Accuracy kept =
        posterior
            .capability(Relaxed.class)
            .map(relaxed -> all.where(i -> !relaxed.relaxes(all.truth()[i])))
            .orElse(all);
    String runs = problem.topLevel() > 0 ? "top-level runs" : "runs";
    String source = kept.size() < all.size() ? "runs in its range of interest" : runs;
    return new HeldOutValues(source + ", each left out in turn", kept);
  }

  public int size() {
    return accuracy.size();
  }

  public boolean scant() {
    return size() < FEW_VALUES;
  }

  public boolean bandsAreTooNarrow() {
    return accuracy.bandsAreTooNarrow();
  }

  public String coverageSentence() {
    return "The 95%% bands hold %s of %s %s."
        .formatted(Phrases.percent(accuracy.coverage(Normal.BAND_95)), size(), source);
  }
}
