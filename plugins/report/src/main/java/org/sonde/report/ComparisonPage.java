package org.sonde.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The page about a comparison. */
final class ComparisonPage {
  /** A winner is clear if the sign test over the seeds is significant at this level. */
  private static final double SIGNIFICANCE = 0.05;

  private ComparisonPage() {}

  static String of(Entry results) {
    List<Entry> problems = results.at("problems").items();
    List<String> details = new ArrayList<>();
    List<String> reasons = new ArrayList<>();
    List<String> winners = new ArrayList<>();
    int unclear = 0;
    for (Entry problem : problems) {
      String metric = problem.at("metric").text();
      String lead = problems.size() > 1 ? problem.at("name").text() + ": " : "";
      ToDoubleFunction<Entry> median =
          variant -> variant.at("metrics", metric, "median").number().orElse(Double.NaN);
      List<Entry> ranked =
          problem.at("variants").items().stream()
              .filter(variant -> !Double.isNaN(median.applyAsDouble(variant)))
              .sorted(Comparator.comparingDouble(median))
              .toList();
      if (!ranked.isEmpty()) {
        winners.add(ranked.get(0).at("name").text());
        details.add(
            lead
                + "the median "
                + metric
                + " is "
                + ranked.stream()
                    .limit(3)
                    .map(
                        variant ->
                            Phrases.number(median.applyAsDouble(variant), 3)
                                + " for "
                                + variant.at("name").text())
                    .collect(Collectors.joining(", "))
                + ".");
      }
      if (ranked.size() > 1) {
        int[] record = headToHead(ranked.get(0), ranked.get(1), metric);
        reasons.add(
            lead
                + ranked.get(0).at("name").text()
                + " beats "
                + ranked.get(1).at("name").text()
                + " on "
                + Phrases.count(record[0], "seed")
                + " and loses on "
                + record[1]
                + ".");
        unclear += signTest(record[0], record[1]) < SIGNIFICANCE ? 0 : 1;
      }
    }
    int seeds = results.at("seeds").items().size();
    Answer answer =
        winners.isEmpty()
            ? Answer.none("There is nothing to compare.", "No study gave a figure.")
            : new Answer(
                reasons.isEmpty() ? "Each problem has figures for one variant." : headline(winners),
                details.stream()
                    .map(text -> problems.size() > 1 ? text : "T" + text.substring(1))
                    .toList(),
                Answer.Trust.GOOD,
                reasons.isEmpty()
                    ? List.of("The figures are medians over " + Phrases.count(seeds, "seed") + ".")
                    : reasons);
    if (unclear > 0) {
      answer =
          answer.doubted(
              "The lead could be chance"
                  + (problems.size() > 1 ? " on " + Phrases.count(unclear, "problem") : "")
                  + ", by a sign test over the seeds.");
    }
    long failed =
        problems.stream()
            .flatMap(problem -> problem.at("variants").items().stream())
            .mapToLong(variant -> variant.at("failures").items().size())
            .sum();
    if (failed > 0) {
      answer = answer.doubted("The medians leave out " + Phrases.count(failed, "failure") + ".");
    }
    return Html.page(
        results.at("name").text(),
        "comparison · "
            + Phrases.count(problems.size(), "problem")
            + " · "
            + Phrases.count(seeds, "seed"),
        answer,
        List.of(),
        results.value(),
        List.of("comparison.js"));
  }

  private static String headline(List<String> winners) {
    int most =
        winners.stream().mapToInt(name -> Collections.frequency(winners, name)).max().orElseThrow();
    List<String> best =
        winners.stream()
            .distinct()
            .filter(name -> Collections.frequency(winners, name) == most)
            .toList();
    return String.join(" and ", best)
        + (best.size() > 1 ? " each do best" : " does best")
        + (winners.size() > 1 ? " on " + most + " of " + winners.size() + " problems." : ".");
  }

  /** The seeds on which the first has the lower figure, and those on which the second has. */
  private static int[] headToHead(Entry first, Entry second, String metric) {
    List<Entry> own = first.at("metrics", metric, "values").items();
    List<Entry> other = second.at("metrics", metric, "values").items();
    int[] record = new int[2];
    for (int i = 0; i < own.size(); i++) {
      double gap =
          other.get(i).number().orElse(Double.NaN) - own.get(i).number().orElse(Double.NaN);
      record[0] += gap > 0 ? 1 : 0;
      record[1] += gap < 0 ? 1 : 0;
    }
    return record;
  }

  /** The two-sided chance that a fair coin gives so few losses. */
  static double signTest(int wins, int losses) {
    int tosses = wins + losses;
    double logTerm = -tosses * Math.log(2);
    double sum = 0;
    for (int k = 0; k <= losses; k++) {
      sum += Math.exp(logTerm);
      logTerm += Math.log((tosses - k) / (k + 1.0));
    }
    return Math.min(1, 2 * sum);
  }
}
