package org.sonde.report;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import org.sonde.analysis.Phrases;
import org.sonde.api.goal.Verdict;
import org.sonde.api.step.Finding;

/**
 * What {@code sensitivity} found of an output, as far as the page's opening tells it.
 *
 * @param total each input's total Sobol index
 * @param shapley each input's Shapley effect, which correlated inputs have instead
 */
record Influence(
    double mean,
    double variance,
    Optional<Map<String, Double>> total,
    Optional<Map<String, Double>> shapley) {
  static final Finding<Influence> FINDING = new Finding<>("sensitivity", Influence.class);

  Verdict addedTo(Verdict verdict, String output) {
    double sd = Math.sqrt(variance);
    Verdict more =
        verdict.adding(
            "Over all inputs, %s averages %s with a standard deviation of %s."
                .formatted(output, Phrases.resolving(mean, sd / 10), Phrases.number(sd, 3)));
    Map<String, Double> shares = shapley.or(() -> total).orElse(Map.of());
    if (shares.size() < 2) {
      return more;
    }
    Map.Entry<String, Double> first =
        Collections.max(shares.entrySet(), Map.Entry.comparingByValue());
    return more.adding(
        "The input that matters most is %s, which %s %s of the variance."
            .formatted(
                first.getKey(),
                shapley.isEmpty() ? "has a part in" : "accounts for",
                Phrases.percent(first.getValue())));
  }
}
