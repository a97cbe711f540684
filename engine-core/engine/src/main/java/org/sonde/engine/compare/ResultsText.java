package org.sonde.engine.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.engine.text.Numbers;

/** Figures as people read them in a terminal. */
final class ResultsText {
  private ResultsText() {}

  /** A problem's medians, with a line for each variant. */
  static String of(ProblemResults problem) {
    Map<String, Map<String, Band>> bands = new LinkedHashMap<>();
    problem
        .outcomes()
        .forEach(
            (variant, outcomes) ->
                bands.put(variant, ProblemResults.bands(outcomes, Outcome::figures, 0)));
    List<String> metrics =
        bands.values().stream().flatMap(each -> each.keySet().stream()).distinct().toList();
    List<List<String>> rows = new ArrayList<>();
    rows.add(Stream.concat(Stream.of(problem.compared().name()), metrics.stream()).toList());
    bands.forEach(
        (variant, each) ->
            rows.add(
                Stream.concat(
                        Stream.of("  " + variant),
                        metrics.stream()
                            .map(
                                metric ->
                                    Optional.ofNullable(each.get(metric))
                                        .map(band -> rounded(band.median()))
                                        .orElse("-")))
                    .toList()));
    return aligned(rows);
  }

  /** One study's first figure, or why it has none. */
  static String of(Outcome outcome) {
    return outcome.figures().entrySet().stream()
        .findFirst()
        .map(first -> first.getKey() + " " + rounded(first.getValue()))
        .orElse("failed: " + outcome.failure());
  }

  private static String aligned(List<List<String>> rows) {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(c -> rows.stream().mapToInt(row -> row.get(c).length()).max().orElse(0))
            .toArray();
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, widths.length)
                    .mapToObj(c -> row.get(c) + " ".repeat(widths[c] - row.get(c).length()))
                    .collect(Collectors.joining("  "))
                    .stripTrailing())
        .collect(Collectors.joining("\n", "\n", "\n"));
  }

  private static String rounded(double value) {
    return Double.isFinite(value) ? Numbers.rounded(value, 3) : Double.toString(value);
  }
}
