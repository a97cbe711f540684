package org.sonde.engine.compare;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sonde.engine.plugin.EngineFault;
import org.sonde.engine.study.Pages;
import org.sonde.engine.table.Csv;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.TextFiles;
import org.sonde.engine.text.Tree;
import org.sonde.engine.text.Words;

/** What a comparison found, as tables. */
public final class Results {
  private final Comparison comparison;
  private final List<Standings> standings;

  Results(Comparison comparison, List<Standings> standings) {
    this.comparison = comparison;
    this.standings = standings;
  }

  /** How many studies failed. */
  public long failures() {
    return standings.stream()
        .flatMap(each -> each.outcomes().values().stream())
        .flatMap(List::stream)
        .filter(outcome -> !outcome.ok())
        .count();
  }

  /** One row for each problem, variant and metric. */
  public String medians() {
    Csv csv =
        new Csv()
            .texts(
                List.of("problem", "variant", "metric", "median", "low", "high", "seeds", "failed"))
            .endRow();
    for (Standings problem : standings) {
      problem
          .outcomes()
          .forEach(
              (variant, outcomes) -> {
                long failed = outcomes.stream().filter(outcome -> !outcome.ok()).count();
                Map<String, Band> bands =
                    Standings.bands(outcomes, Outcome::figures, comparison.band());
                if (bands.isEmpty()) {
                  bands.put("", new Band(0, Double.NaN, Double.NaN, Double.NaN));
                }
                bands.forEach(
                    (metric, band) ->
                        cells(csv.texts(List.of(problem.contest().name(), variant, metric)), band)
                            .numbers((double) failed)
                            .endRow());
              });
    }
    return csv.take();
  }

  /** The medians for people, with a block for each problem. */
  public String text() {
    return standings.stream().map(Scoreboard::of).collect(Collectors.joining());
  }

  void save(Path folder) {
    write(folder.resolve("results.csv"), medians());
    write(folder.resolve("seeds.csv"), seeds());
    write(folder.resolve("curves.csv"), curves());
    Tree tree =
        new Tree()
            .with("name", comparison.name())
            .with("seeds", comparison.seeds())
            .with("band", comparison.band())
            .with(
                "problems",
                standings.stream()
                    .map(problem -> problem.tree(comparison.seeds(), comparison.band()).entries())
                    .toList());
    write(folder.resolve("results.json"), Json.pretty(tree));
    standings.stream()
        .flatMap(problem -> problem.contest().variants().values().stream())
        .findFirst()
        .flatMap(recipe -> Pages.comparison(recipe.workflow(), tree))
        .ifPresent(page -> write(folder.resolve(Pages.FILE), page));
  }

  static void write(Path file, String text) {
    try {
      TextFiles.replace(file, text);
    } catch (IOException e) {
      throw new EngineFault("cannot write " + file + ": " + Words.reason(e), e);
    }
  }

  private String seeds() {
    Csv csv =
        new Csv()
            .texts(List.of("problem", "variant", "seed", "metric", "value", "failure"))
            .endRow();
    for (Standings problem : standings) {
      problem
          .outcomes()
          .forEach(
              (variant, outcomes) -> {
                for (int i = 0; i < outcomes.size(); i++) {
                  Outcome outcome = outcomes.get(i);
                  double seed = (double) comparison.seeds().get(i);
                  (outcome.ok() ? outcome.figures() : Map.of("", Double.NaN))
                      .forEach(
                          (metric, value) ->
                              number(
                                      csv.text(problem.contest().name())
                                          .text(variant)
                                          .numbers(seed)
                                          .text(metric),
                                      value)
                                  .text(Words.printable(outcome.failure()))
                                  .endRow());
                }
              });
    }
    return csv.take();
  }

  private String curves() {
    Csv csv =
        new Csv()
            .texts(
                List.of("problem", "variant", "metric", "cost", "median", "low", "high", "seeds"))
            .endRow();
    for (Standings problem : standings) {
      List<Double> costs = problem.contest().costs();
      problem
          .outcomes()
          .forEach(
              (variant, outcomes) ->
                  IntStream.range(0, costs.size())
                      .forEach(
                          at ->
                              Standings.bands(
                                      outcomes,
                                      outcome -> outcome.curve().get(at),
                                      comparison.band())
                                  .forEach(
                                      (metric, band) ->
                                          cells(
                                                  csv.texts(
                                                          List.of(
                                                              problem.contest().name(),
                                                              variant,
                                                              metric))
                                                      .numbers(costs.get(at)),
                                                  band)
                                              .endRow())));
    }
    return csv.take();
  }

  private static Csv cells(Csv csv, Band band) {
    DoubleStream.of(band.median(), band.low(), band.high()).forEach(value -> number(csv, value));
    return csv.numbers(band.seeds());
  }

  private static Csv number(Csv csv, double value) {
    return Double.isInfinite(value) ? csv.text(Double.toString(value)) : csv.numbers(value);
  }
}
