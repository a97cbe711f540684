package org.sonde.report;

import java.util.Collections;
import java.util.Map;
import org.sonde.analysis.Phrases;
import org.sonde.api.goal.Verdict;
import org.sonde.api.step.Finding;

/**
 * What {@code sensitivity} found of an output, as far as the page's opening tells it.
 *
 * @param total each input's total Sobol index
 */
record Influence(double mean, double variance, Map<String, Double> total) {
  static final Finding<Influence> FINDING = new Finding<>("sensitivity", Influence.class);

  Verdict addedTo(Verdict verdict, String output) {
    double sd = Math.sqrt(variance);
    Verdict more =
        verdict.adding(
            "Over all inputs, %s averages %s with a standard deviation of %s."
                .formatted(output, Phrases.resolving(mean, sd / 10), Phrases.number(sd, 3)));
    if (total.size() < 2) {
      return more;
    }
    Map.Entry<String, Double> first =
        Collections.max(total.entrySet(), Map.Entry.comparingByValue());
    return more.adding(
        "The input that matters most is %s, which has a part in %s of the variance."
            .formatted(first.getKey(), Phrases.percent(first.getValue())));
  }
}
