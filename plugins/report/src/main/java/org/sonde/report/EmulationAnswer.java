package org.sonde.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.sonde.numerics.Normal;

/** How good an emulator is, in words. */
final class EmulationAnswer {
  /** Errors as shares of the output's standard deviation. */
  private static final double ROUGH = 0.25;

  private static final double USELESS = 0.7;

  private EmulationAnswer() {}

  /** About the first finding, and no more trusting than the others allow. */
  static Answer of(List<Finding> findings, Entry summary) {
    Answer answer = of(findings.get(0), summary);
    for (Finding other : findings.subList(1, findings.size())) {
      Answer more = of(other, summary);
      answer =
          new Answer(
              answer.headline(),
              Stream.concat(answer.details().stream(), Stream.of(more.headline())).toList(),
              answer.trust(),
              answer.reasons());
      if (more.trust() != Answer.Trust.GOOD) {
        answer = answer.doubted("For " + other.output() + ": " + more.reasons().get(0));
      }
    }
    return answer;
  }

  private static Answer of(Finding finding, Entry summary) {
    Evidence evidence = finding.evidence();
    String output = finding.output();
    if (evidence.size() == 0) {
      return Answer.none(
          "The emulator of " + output + " is not checked yet.",
          "A check needs at least two top-level runs.");
    } else if (evidence.spread() == 0) {
      return Answer.none(
          "Every run gave " + output + " = " + Phrases.number(evidence.observed()[0], 6) + ".",
          "Equal values do not show that it is constant. Check that the simulator reads its inputs.");
    }
    double relative = evidence.rmse() / evidence.spread();
    boolean noisy = finding.posterior().noisy();
    List<String> details = new ArrayList<>();
    details.add(
        "That is "
            + Phrases.percent(relative)
            + " of the spread of the values it was checked on"
            + (noisy ? ", and includes the noise of single runs." : "."));
    details.addAll(influence(output, summary.at("sensitivity", output)));
    List<String> reasons =
        List.of(
            evidence.coverageSentence(),
            "Over all inputs, the emulator expects an error of "
                + Phrases.number(finding.survey().expectedError(), 2)
                + (noisy ? " without the noise." : "."));
    Answer answer =
        new Answer(
            "The emulator predicts "
                + output
                + " with a typical error of "
                + Phrases.number(evidence.rmse(), 2)
                + ".",
            details,
            relative < USELESS ? Answer.Trust.GOOD : Answer.Trust.POOR,
            reasons);
    if (evidence.coverage(Normal.BAND_95) < Finding.POOR_COVERAGE) {
      answer = answer.doubted("The error bars are too narrow.");
    }
    if (evidence.size() < Finding.FEW_VALUES) {
      answer =
          answer.doubted(
              "The error is measured on only " + Phrases.count(evidence.size(), "run") + ".");
    }
    if (relative >= USELESS) {
      return answer.doubted(
          "It predicts runs little better than their average does, if at all. More runs should help.");
    }
    double own = noisy ? finding.survey().expectedError() / evidence.spread() : relative;
    return own >= ROUGH ? answer.doubted("It shows the main trends only.") : answer;
  }

  private static List<String> influence(String output, Entry sensitivity) {
    List<String> sentences = new ArrayList<>();
    double sd = Math.sqrt(sensitivity.at("variance").number().orElse(0));
    sensitivity
        .at("mean")
        .number()
        .ifPresent(
            mean ->
                sentences.add(
                    "Over all inputs, "
                        + output
                        + " averages "
                        + Phrases.resolving(mean, sd / 10)
                        + " with a standard deviation of "
                        + Phrases.number(sd, 3)
                        + "."));
    Entry total = sensitivity.at("total");
    ToDoubleFunction<String> share = input -> total.at(input).number().orElse(0);
    total.keys().stream()
        .max(Comparator.comparingDouble(share))
        .filter(input -> total.keys().size() > 1)
        .ifPresent(
            input ->
                sentences.add(
                    "The input that matters most is "
                        + input
                        + ", which has a part in "
                        + Phrases.percent(share.applyAsDouble(input))
                        + " of the variance."));
    return sentences;
  }
}
