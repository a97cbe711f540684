package org.sonde.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.sonde.analysis.Accuracy;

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
      answer = answer.adding(more.headline());
      if (more.trust() != Answer.Trust.GOOD) {
        answer = answer.doubted("For " + other.output() + ": " + more.reasons().get(0));
      }
    }
    return answer;
  }

  private static Answer of(Finding finding, Entry summary) {
    Evidence evidence = finding.evidence();
    Accuracy accuracy = evidence.accuracy();
    String output = finding.output();
    if (evidence.size() == 0) {
      return Answer.none(
          "The emulator of " + output + " is not checked yet.",
          "A check needs at least two top-level runs.");
    } else if (accuracy.spread() == 0) {
      return Answer.none(
          "Every run gave " + output + " = " + Phrases.number(accuracy.truth()[0], 6) + ".",
          "Equal values do not show that it is constant. Check that the simulator reads its inputs.");
    }
    double relative = accuracy.rmse() / accuracy.spread();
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
    String headline =
        "The emulator predicts %s with a typical error of %s."
            .formatted(output, Phrases.number(accuracy.rmse(), 2));
    Answer.Trust trust = relative < USELESS ? Answer.Trust.GOOD : Answer.Trust.POOR;
    Answer answer = new Answer(headline, details, trust, reasons);
    if (evidence.bandsAreTooNarrow()) {
      answer = answer.doubted("The error bars are too narrow.");
    }
    if (evidence.scant()) {
      answer =
          answer.doubted(
              "The error is measured on only " + Phrases.count(evidence.size(), "run") + ".");
    }
    if (relative >= USELESS) {
      return answer.doubted(
          "It predicts runs little better than their average does, if at all. More runs should help.");
    }
    double own = noisy ? finding.survey().expectedError() / accuracy.spread() : relative;
    return own >= ROUGH ? answer.doubted("It shows the main trends only.") : answer;
  }

  private static List<String> influence(String output, Entry sensitivity) {
    List<String> sentences = new ArrayList<>();
    OptionalDouble mean = sensitivity.at("mean").number();
    if (mean.isPresent()) {
      double sd = Math.sqrt(sensitivity.at("variance").number().orElse(0));
      sentences.add(
          "Over all inputs, %s averages %s with a standard deviation of %s."
              .formatted(
                  output, Phrases.resolving(mean.getAsDouble(), sd / 10), Phrases.number(sd, 3)));
    }
    Entry total = sensitivity.at("total");
    if (total.keys().size() > 1) {
      ToDoubleFunction<String> share = input -> total.at(input).number().orElse(0);
      String first = Collections.max(total.keys(), Comparator.comparingDouble(share));
      sentences.add(
          "The input that matters most is %s, which has a part in %s of the variance."
              .formatted(first, Phrases.percent(share.applyAsDouble(first))));
    }
    return sentences;
  }
}
