package org.sonde.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.sonde.numerics.Normal;

/** How large an excursion set is, and how well its edge is known, in words. */
final class ExcursionAnswer {
  /** The misplaced inputs, as shares of the set or of its complement, whichever is smaller. */
  private static final double BLURRED = 0.1;

  private static final double UNKNOWN = 0.5;

  private ExcursionAnswer() {}

  static Answer of(Finding finding, double threshold, Entry summary) {
    double volume =
        summary
            .at("excursion", "volume")
            .number()
            .orElseGet(() -> finding.survey().volume(threshold));
    String interval =
        summary.at("excursion", "interval").items().stream()
            .map(end -> Phrases.percent(end.number().orElse(0)))
            .collect(Collectors.joining(" to "));
    double misplaced = finding.survey().misplaced(threshold);
    double blur = misplaced / Math.min(volume, 1 - volume);
    double[] values = finding.posterior().observations().values();
    long above = Arrays.stream(values).filter(value -> value > threshold).count();

    List<String> details = new ArrayList<>();
    if (!interval.isEmpty()) {
      details.add("The 95% interval is " + interval + ".");
    }
    details.add(above + " of " + Phrases.count(values.length, "run") + " exceeded it.");
    Evidence evidence = finding.evidence();
    List<String> reasons =
        new ArrayList<>(
            List.of(
                "The emulator expects to put "
                    + (misplaced < 1e-4 ? "under 0.01%" : Phrases.percent(misplaced))
                    + " of the inputs on the wrong side of the threshold."));
    if (evidence.size() > 0) {
      reasons.add(evidence.coverageSentence());
    }
    Answer answer =
        new Answer(
            finding.output()
                + " exceeds "
                + Phrases.number(threshold, 15)
                + " on "
                + (volume < 1e-6 ? "next to none" : Phrases.percent(volume))
                + " of the inputs.",
            details,
            blur > UNKNOWN ? Answer.Trust.POOR : Answer.Trust.GOOD,
            reasons);
    if (evidence.size() < Finding.FEW_VALUES) {
      answer = answer.doubted("Too few runs are there to check the error bars.");
    } else if (evidence.coverage(Normal.BAND_95) < Finding.POOR_COVERAGE) {
      answer = answer.doubted("The error bars are too narrow, and so the interval may be.");
    }
    if (above == 0 || above == values.length) {
      return answer.doubted(
          "Every run lies on one side of the threshold, so the other side is a guess.");
    }
    return blur > BLURRED
        ? answer.doubted("The edge of the set is still blurred. More runs should help.")
        : answer;
  }
}
