package org.sonde.answers;

import static org.sonde.analysis.Phrases.count;
import static org.sonde.analysis.Phrases.number;
import static org.sonde.analysis.Phrases.percent;

import java.util.Arrays;
import java.util.List;
import org.sonde.analysis.DomainSample;
import org.sonde.analysis.HeldOutValues;
import org.sonde.api.goal.Grade;
import org.sonde.api.goal.Results;
import org.sonde.api.goal.Verdict;
import org.sonde.api.model.Posterior;

/** How large an excursion set is, and how well its edge is known, in words. */
final class ExcursionVerdict {
  /** The misplaced inputs, as shares of the set or of its complement, whichever is smaller. */
  private static final double BLURRED = 0.1;

  private static final double UNKNOWN = 0.5;

  private ExcursionVerdict() {}

  static Verdict of(Results results, Posterior posterior, Exceedance event, ExcursionVolume set) {
    double volume = set.volume();
    double misplaced = event.misplaced(DomainSample.of(results, posterior).prediction());
    double blur = misplaced / Math.min(volume, 1 - volume);
    double[] values = posterior.observations().values();
    long inside = Arrays.stream(values).filter(event::holds).count();
    HeldOutValues checks = HeldOutValues.of(results.problem(), posterior, List.of());
    String expected =
        "The emulator expects to put %s of the inputs on the wrong side of the threshold."
            .formatted(misplaced < 1e-4 ? "under 0.01%" : percent(misplaced));
    Verdict verdict =
        Verdict.good(
            "%s %s %s on %s of the inputs."
                .formatted(
                    set.output(),
                    event.below() ? "is below" : "exceeds",
                    results.problem().output(set.output()).withUnit(number(set.threshold(), 15)),
                    volume < 1e-6 ? "next to none" : percent(volume)),
            List.of(
                "The 95%% interval is %s to %s."
                    .formatted(percent(set.interval().get(0)), percent(set.interval().get(1))),
                inside
                    + " of "
                    + count(values.length, "run")
                    + (event.below() ? " fell below it." : " exceeded it.")),
            checks.size() > 0 ? List.of(expected, checks.coverageSentence()) : List.of(expected));
    if (checks.scant()) {
      verdict = verdict.doubted("Too few runs are there to check the error bars.");
    } else if (checks.bandsAreTooNarrow()) {
      verdict = verdict.doubted("The error bars are too narrow, and so the interval may be.");
    }
    Grade most = blur > UNKNOWN ? Grade.POOR : Grade.DOUBTFUL;
    if (inside == 0 || inside == values.length) {
      return verdict.lowered(
          most, "Every run lies on one side of the threshold, so the other side is a guess.");
    }
    return blur > BLURRED
        ? verdict
            .lowered(most, "The edge of the set is still blurred.")
            .advising("Raise the budget and run again to sharpen the edge.")
        : verdict;
  }
}
