package org.sonde.engine.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.sonde.engine.study.Pages;
import org.sonde.engine.table.Csv;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.Tree;
import org.sonde.engine.text.Words;

/** What a comparison found, as tables. */
public final class Results {
  private final Comparison comparison;
  private final List<ProblemResults> problemResults;

  /** One variant on one problem, with an outcome for each seed. */
  private record VariantResults(ComparedProblem compared, String variant, List<Outcome> outcomes) {
    Csv startRow(Csv csv) {
      return csv.text(compared.name()).text(variant);
    }

    long failures() {
      return outcomes.stream().filter(outcome -> !outcome.ok()).count();
    }
  }

  Results(Comparison comparison, List<ProblemResults> problemResults) {
    this.comparison = comparison;
    this.problemResults = problemResults;
  }

  /** How many studies failed. */
  public long failures() {
    return byVariant().stream().mapToLong(VariantResults::failures).sum();
  }

  /** One row for each problem, variant and metric. */
  public String medians() {
    Csv csv = header("metric", "median", "low", "high", "seeds", "failed");
    for (VariantResults variantResults : byVariant()) {
      Map<String, Band> bands =
          ProblemResults.bands(variantResults.outcomes(), Outcome::figures, comparison.band());
      if (bands.isEmpty()) {
        bands.put("", new Band(0, Double.NaN, Double.NaN, Double.NaN));
      }
      bands.forEach(
          (metric, band) ->
              cells(variantResults.startRow(csv).text(metric), band)
                  .numbers((double) variantResults.failures())
                  .endRow());
    }
    return csv.take();
  }

  /** The medians for people, with a block for each problem. */
  public String text() {
    return problemResults.stream().map(ResultsText::of).collect(Collectors.joining());
  }

  void save(Path folder) {
    Layout.write(folder.resolve("results.csv"), medians());
    Layout.write(folder.resolve("seeds.csv"), seeds());
    Layout.write(folder.resolve("curves.csv"), curves());
    Tree tree =
        new Tree()
            .with("name", comparison.name())
            .with("seeds", comparison.seeds())
            .with("band", comparison.band())
            .with(
                "problems",
                problemResults.stream()
                    .map(problem -> problem.tree(comparison.seeds(), comparison.band()))
                    .toList());
    Layout.write(folder.resolve("results.json"), Json.pretty(tree));
    problemResults.stream()
        .flatMap(problem -> problem.compared().variants().values().stream())
        .findFirst()
        .flatMap(source -> Pages.comparison(source.workflow(), tree))
        .ifPresent(page -> Layout.write(folder.resolve(Pages.FILE), page));
  }

  private String seeds() {
    Csv csv = header("seed", "metric", "value", "failure");
    for (VariantResults variantResults : byVariant()) {
      for (int i = 0; i < variantResults.outcomes().size(); i++) {
        Outcome outcome = variantResults.outcomes().get(i);
        double seed = (double) comparison.seeds().get(i);
        Map<String, Double> figures = outcome.ok() ? outcome.figures() : Map.of("", Double.NaN);
        figures.forEach(
            (metric, value) ->
                number(variantResults.startRow(csv).numbers(seed).text(metric), value)
                    .text(Words.printable(outcome.failure()))
                    .endRow());
      }
    }
    return csv.take();
  }

  private String curves() {
    Csv csv = header("metric", "cost", "median", "low", "high", "seeds");
    for (VariantResults variantResults : byVariant()) {
      List<Double> costs = variantResults.compared().costs();
      for (int i = 0; i < costs.size(); i++) {
        int at = i;
        ProblemResults.bands(
                variantResults.outcomes(), outcome -> outcome.curve().get(at), comparison.band())
            .forEach(
                (metric, band) ->
                    cells(variantResults.startRow(csv).text(metric).numbers(costs.get(at)), band)
                        .endRow());
      }
    }
    return csv.take();
  }

  private List<VariantResults> byVariant() {
    List<VariantResults> byVariant = new ArrayList<>();
    for (ProblemResults problem : problemResults) {
      problem
          .outcomes()
          .forEach(
              (variant, outcomes) ->
                  byVariant.add(new VariantResults(problem.compared(), variant, outcomes)));
    }
    return byVariant;
  }

  private static Csv header(String... columns) {
    return new Csv().text("problem").text("variant").texts(List.of(columns)).endRow();
  }

  private static Csv cells(Csv csv, Band band) {
    DoubleStream.of(band.median(), band.low(), band.high()).forEach(value -> number(csv, value));
    return csv.numbers(band.seeds());
  }

  private static Csv number(Csv csv, double value) {
    return Double.isInfinite(value) ? csv.text(Double.toString(value)) : csv.numbers(value);
  }
}
