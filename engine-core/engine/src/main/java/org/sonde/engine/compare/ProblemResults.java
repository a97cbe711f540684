package org.sonde.engine.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sonde.engine.study.Front;
import org.sonde.engine.text.Tree;

/** The outcomes on one problem: by variant, then in the order of the seeds. */
final class ProblemResults {
  private final ComparedProblem compared;
  private final Hypervolumes hypervolumes;
  private final Map<String, List<Outcome>> outcomes = new LinkedHashMap<>();

  /** Adds the hypervolume and the regret, which may depend on what every study found. */
  ProblemResults(ComparedProblem compared, Map<String, List<Outcome>> found) {
    this.compared = compared;
    hypervolumes = Hypervolumes.of(compared.goal(), found.values());
    Map<String, List<Outcome>> measured = new LinkedHashMap<>();
    found.forEach(
        (variant, list) ->
            measured.put(variant, list.stream().map(hypervolumes::addedTo).toList()));
    boolean front = compared.goal().hasFront();
    String achieved = front ? Hypervolumes.METRIC : Measurement.BEST;
    double sign = front ? -1 : compared.goal().sign();
    double least =
        compared
            .optimum()
            .map(optimum -> sign * optimum)
            .orElseGet(
                () ->
                    measured.values().stream()
                        .flatMap(List::stream)
                        .mapToDouble(
                            outcome -> sign * outcome.figures().getOrDefault(achieved, Double.NaN))
                        .filter(Double::isFinite)
                        .min()
                        .orElse(0));
    UnaryOperator<Map<String, Double>> withRegret =
        figures -> {
          Map<String, Double> more = new LinkedHashMap<>();
          Optional.ofNullable(figures.get(achieved))
              .ifPresent(best -> more.put("regret", sign * best - least));
          more.putAll(figures);
          return more;
        };
    measured.forEach(
        (variant, list) ->
            outcomes.put(
                variant,
                list.stream()
                    .map(
                        outcome ->
                            new Outcome(
                                withRegret.apply(outcome.figures()),
                                outcome.curve().stream().map(withRegret).toList(),
                                outcome.fronts(),
                                outcome.failure()))
                    .toList()));
  }

  ComparedProblem compared() {
    return compared;
  }

  Map<String, List<Outcome>> outcomes() {
    return outcomes;
  }

  /** Everything about the problem, as {@code results.json} holds it. */
  Tree tree(List<Long> seeds, double share) {
    Tree tree =
        new Tree().with("name", compared.name()).with("metric", compared.criterion().metric());
    if (compared.goal().hasFront()) {
      tree.with("reference", Front.named(compared.goal(), hypervolumes.reference()));
    }
    return tree.with(
        "variants",
        outcomes.entrySet().stream()
            .map(variant -> variant(variant.getKey(), variant.getValue(), seeds, share))
            .toList());
  }

  private Tree variant(String name, List<Outcome> bySeed, List<Long> seeds, double share) {
    Tree metrics = new Tree();
    bands(bySeed, Outcome::figures, share)
        .forEach(
            (metric, band) ->
                metrics.with(
                    metric,
                    band.tree()
                        .with(
                            "values",
                            bySeed.stream()
                                .map(outcome -> outcome.figures().getOrDefault(metric, Double.NaN))
                                .toList())));
    Map<String, List<Object>> curves = new LinkedHashMap<>();
    IntStream.range(0, compared.costs().size())
        .forEach(
            at ->
                bands(bySeed, outcome -> outcome.curve().get(at), share)
                    .forEach(
                        (metric, band) ->
                            curves
                                .computeIfAbsent(metric, key -> new ArrayList<>())
                                .add(
                                    band.tree().with("cost", compared.costs().get(at)).entries())));
    return new Tree()
        .with("name", name)
        .with("metrics", metrics)
        .with("curves", curves)
        .with(
            "failures",
            IntStream.range(0, seeds.size())
                .filter(i -> !bySeed.get(i).ok())
                .mapToObj(
                    i ->
                        new Tree()
                            .with("seed", seeds.get(i))
                            .with("reason", bySeed.get(i).failure()))
                .toList());
  }

  /** By metric, over the seeds that have it. */
  static Map<String, Band> bands(
      List<Outcome> outcomes, Function<Outcome, Map<String, Double>> figures, double share) {
    Map<String, List<Double>> values = new LinkedHashMap<>();
    outcomes.stream()
        .filter(Outcome::ok)
        .map(figures)
        .forEach(
            each ->
                each.forEach(
                    (metric, value) ->
                        values.computeIfAbsent(metric, key -> new ArrayList<>()).add(value)));
    Map<String, Band> bands = new LinkedHashMap<>();
    values.forEach((metric, list) -> bands.put(metric, Band.of(list, share)));
    return bands;
  }
}
