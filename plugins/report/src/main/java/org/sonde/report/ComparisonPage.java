package org.sonde.report;

import static org.sonde.analysis.Phrases.count;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.analysis.Phrases;
import org.sonde.api.goal.Verdict;

/** The page about a comparison. */
final class ComparisonPage {
  private static final int MEDIANS_NAMED = 3;

  /** One problem's variants that have a figure, the lowest median first. */
  private record Ranking(String problem, String metric, List<Entry> variants) {
    static Ranking of(Entry problem) {
      String metric = problem.at("metric").text();
      List<Entry> ranked =
          problem.at("variants").items().stream()
              .filter(variant -> !Double.isNaN(median(variant, metric)))
              .sorted(Comparator.comparingDouble(variant -> median(variant, metric)))
              .toList();
      return new Ranking(problem.at("name").text(), metric, ranked);
    }

    String name(int place) {
      return variants.get(place).at("name").text();
    }

    String medians() {
      return IntStream.range(0, Math.min(MEDIANS_NAMED, variants.size()))
          .mapToObj(i -> Phrases.number(median(variants.get(i), metric), 3) + " for " + name(i))
          .collect(Collectors.joining(", ", "median " + metric + " is ", "."));
    }

    /** Between the first two. */
    SignTest signTest() {
      return SignTest.of(
          variants.get(0).at("metrics", metric, "values").items(),
          variants.get(1).at("metrics", metric, "values").items());
    }

    String lead() {
      SignTest signTest = signTest();
      return "%s beats %s on %s and loses on %s."
          .formatted(name(0), name(1), count(signTest.wins(), "seed"), signTest.losses());
    }

    private static double median(Entry variant, String metric) {
      return variant.at("metrics", metric, "median").number().orElse(Double.NaN);
    }
  }

  private ComparisonPage() {}

  static String of(Entry results) {
    List<Entry> problems = results.at("problems").items();
    String seeds = count(results.at("seeds").items().size(), "seed");
    Verdict answer = answer(problems, seeds);
    long failed =
        problems.stream()
            .flatMap(problem -> problem.at("variants").items().stream())
            .mapToLong(variant -> variant.at("failures").items().size())
            .sum();
    if (failed > 0) {
      answer = answer.doubted("The medians leave out " + count(failed, "failure") + ".");
    }
    return Html.page(
        results.at("name").text(),
        String.join(" · ", "comparison", count(problems.size(), "problem"), seeds),
        answer,
        List.of(),
        List.of(),
        results.value(),
        List.of("comparison.js"));
  }

  private static Verdict answer(List<Entry> problems, String seeds) {
    boolean several = problems.size() > 1;
    List<Ranking> rankings =
        problems.stream().map(Ranking::of).filter(each -> !each.variants.isEmpty()).toList();
    if (rankings.isEmpty()) {
      return Verdict.none("There is nothing to compare.", "No study gave a figure.");
    }
    List<String> details =
        rankings.stream()
            .map(each -> (several ? each.problem + ": the " : "The ") + each.medians())
            .toList();
    List<Ranking> contested = rankings.stream().filter(each -> each.variants.size() > 1).toList();
    if (contested.isEmpty()) {
      List<String> reasons = List.of("The figures are medians over " + seeds + ".");
      return Verdict.good("Each problem has figures for one variant.", details, reasons);
    }
    List<String> reasons =
        contested.stream().map(each -> (several ? each.problem + ": " : "") + each.lead()).toList();
    Verdict answer = Verdict.good(headline(rankings), details, reasons);
    long unclear = contested.stream().filter(each -> !each.signTest().clear()).count();
    String where = several ? " on " + count(unclear, "problem") : "";
    return unclear == 0
        ? answer
        : answer.doubted("The lead could be chance" + where + ", by a sign test over the seeds.");
  }

  private static String headline(List<Ranking> rankings) {
    List<String> winners = rankings.stream().map(each -> each.name(0)).toList();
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
}
