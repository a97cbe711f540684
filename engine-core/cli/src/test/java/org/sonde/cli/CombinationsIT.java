package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.engine.Engine;
import org.sonde.engine.plugin.Catalog;
import org.sonde.engine.plugin.Point;

/**
 * Every surrogate with every acquisition, goal and allocator either spends its budget or is refused
 * by {@code check}. By default only enough are tried to pair each surrogate with every other part,
 * and to see every part work; {@code -Dsonde.combinations=all} tries them all.
 */
class CombinationsIT {
  private static final boolean ALL = "all".equals(System.getProperty("sonde.combinations"));
  private static final String ONE_LEVEL = "one level";
  private static final String DEFAULT_ALLOCATOR = "two levels";
  private static final int BUDGET = 40;
  private static final int TOP_COST = 4;
  private static final List<String> GOALS =
      List.of(
          "emulate",
          "minimize",
          "maximize",
          "{kind: minimize, subject-to: ['z <= 1']}",
          "{kind: excursion, threshold: 0.5}",
          "{kind: calibrate, to: [{output: y, b: 0.3, value: 0.5, sd: 0.2}]}",
          "{kind: probability, of: 'y >= 0.5'}",
          "{kind: pareto, objectives: {y: minimize, z: maximize}}");

  @TempDir Path folder;

  private record Combination(String surrogate, String acquisition, String goal, String allocator) {
    List<String> parts() {
      return List.of(surrogate, acquisition, goal, allocator);
    }

    List<String> pairs() {
      return Stream.of(acquisition, goal, allocator).map(part -> surrogate + " " + part).toList();
    }

    String workflow() {
      boolean levelled = !allocator.equals(ONE_LEVEL);
      return """
          inputs: {a: [0, 1], b: [0, 1]}
          simulator:
            use: expression
            parameters: {h: 0}
            outputs: {y: "sin(5 * a) * cos(2 * b) + h * (a - b^2)"%s}
          levels: [%s{name: fine, cost: %d}]
          goal: %s
          budget: {cost: %d}
          surrogate: %s
          pipeline:
            - {use: sample, points: %s}
            - {use: refine, acquisition: %s, search: {use: candidates, points: 32}%s}
            - validate
          """
          .formatted(
              goal.matches(".*\\bz\\b.*") ? ", z: a + b" : "",
              levelled ? "{name: coarse, cost: 1, with: {parameters: {h: 0.3}}}, " : "",
              TOP_COST,
              goal,
              BUDGET,
              surrogate,
              levelled ? "{coarse: 8, fine: 5}" : "7",
              acquisition,
              levelled && !allocator.equals(DEFAULT_ALLOCATOR) ? ", allocator: " + allocator : "");
    }
  }

  @TestFactory
  Stream<DynamicTest> eachWorksOrIsRefused() {
    List<Combination> all = combinations();
    Set<String> tried = new HashSet<>();
    Set<String> working = new HashSet<>();
    List<DynamicTest> tests = new ArrayList<>();
    for (Combination combination : all) {
      boolean newPair = tried.addAll(combination.pairs());
      boolean newPart = !working.containsAll(combination.parts()) && accepted(combination);
      if (newPart) {
        working.addAll(combination.parts());
      }
      if (ALL || newPair || newPart) {
        tests.add(
            DynamicTest.dynamicTest(combination.toString(), () -> worksOrIsRefused(combination)));
      }
    }
    assertThat(working)
        .as("the parts of accepted workflows")
        .containsAll(all.stream().flatMap(combination -> combination.parts().stream()).toList());
    return tests.stream();
  }

  private boolean accepted(Combination combination) {
    return Sonde.run("check", Sonde.write(folder.resolve("study.yaml"), combination.workflow()))
            .status()
        == 0;
  }

  private void worksOrIsRefused(Combination combination) throws IOException {
    Path place = Files.createTempDirectory(folder, "case");
    Path file = Sonde.write(place.resolve("study.yaml"), combination.workflow());
    Sonde.Result check = Sonde.run("check", file);
    if (check.status() != 0) {
      assertThat(check.exits(2).err())
          .as("the reason to refuse %s", combination)
          .containsPattern("study.yaml:\\d+:\\d+: .*(surrogate|acquisition|allocator)");
      return;
    }
    Path study = place.resolve("study");
    Sonde.Result run = Sonde.run("run", file, "--out", study, "--quiet");
    assertThat(run.status()).as("%s, which said:%n%s", combination, run.err()).isZero();
    assertThat(Sonde.summary(study).number("cost"))
        .as("what %s spent", combination)
        .isBetween(BUDGET - TOP_COST - 1.0, (double) BUDGET);
    assertThat(
            Sonde.runs(study).stream().map(r -> List.of(r.get("_level"), r.get("a"), r.get("b"))))
        .as("the runs of %s", combination)
        .doesNotHaveDuplicates();
    Sonde.Result predicted =
        Sonde.run("predict", study, "--at", Sonde.write(place.resolve("at.csv"), "a,b\n0.4,0.6\n"));
    assertThat(predicted.ok().column("y_mean")[0]).as("%s", combination).isFinite();
    assertThat(predicted.column("y_sd")[0]).as("%s", combination).isFinite().isNotNegative();
  }

  private static List<Combination> combinations() {
    Catalog catalog = new Engine(Sonde.HOME, List.of(), List.of()).catalog();
    List<String> allocators = new ArrayList<>(List.of(ONE_LEVEL, DEFAULT_ALLOCATOR));
    allocators.addAll(catalog.at(Point.ALLOCATOR).keySet());
    List<Combination> all = new ArrayList<>();
    for (String surrogate : catalog.at(Point.SURROGATE).keySet()) {
      for (String acquisition : catalog.at(Point.ACQUISITION).keySet()) {
        for (String goal : GOALS) {
          allocators.forEach(
              allocator -> all.add(new Combination(surrogate, acquisition, goal, allocator)));
        }
      }
    }
    Collections.shuffle(all, new Random(1));
    return all;
  }
}
