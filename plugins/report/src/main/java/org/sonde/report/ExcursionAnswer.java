package org.sonde.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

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
    List<String> reasons = new ArrayList<>();
    reasons.add(
        "The emulator expects to put %s of the inputs on the wrong side of the threshold."
            .formatted(misplaced < 1e-4 ? "under 0.01%" : Phrases.percent(misplaced)));
    if (evidence.size() > 0) {
      reasons.add(evidence.coverageSentence());
    }
    String share = volume < 1e-6 ? "next to none" : Phrases.percent(volume);
    String headline =
        "%s exceeds %s on %s of the inputs."
            .formatted(finding.output(), Phrases.number(threshold, 15), share);
    Answer.Trust trust = blur > UNKNOWN ? Answer.Trust.POOR : Answer.Trust.GOOD;
    Answer answer = new Answer(headline, details, trust, reasons);
    if (evidence.scant()) {
      answer = answer.doubted("Too few runs are there to check the error bars.");
    } else if (evidence.bandsAreTooNarrow()) {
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
