package org.sonde.engine.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.engine.text.Tree;
import org.yaml.snakeyaml.Yaml;

class YamlTest {
  private static final List<String> AWKWARD =
      List.of(
          "",
          "no",
          "y",
          "1e-4",
          "10",
          "010",
          "null",
          "~",
          "a: b",
          "{{x}}",
          "it's \"so\"\n",
          " pad ",
          "-x",
          "#",
          "10m",
          "1e",
          "é",
          "<<",
          "12:30",
          ".inf");

  @Test
  void whatIsWrittenReadsBackInBothVersionsOfYaml() {
    RandomGenerator random = new SplittableRandom(3);
    for (int i = 0; i < 200; i++) {
      Tree tree = new Tree().with("top", value(random, 4));
      String text = YamlWriter.document(tree);
      assertThat(read(text).plain()).as(text).isEqualTo(tree.entries());
      assertThat(new Yaml().<Object>load(text)).as(text).isEqualTo(tree.entries());
    }
  }

  @Test
  void mergesAnchorsBelowOwnKeys() {
    assertThat(
            read("{a: &base {x: 1, z: 2}, b: {z: 3, <<: *base}}").child("b").orElseThrow().plain())
        .isEqualTo(Map.of("x", 1L, "z", 3L));
  }

  @Test
  void refusesAliasBombsLoopsAndDeepNesting() {
    StringBuilder bomb = new StringBuilder("a0: &a0 [x, x]\n");
    StringBuilder tower = new StringBuilder("a0: &a0 x\n");
    for (int i = 1; i < 60; i++) {
      bomb.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
      tower.append("a%d: &a%d [*a%d]\n".formatted(i, i, i - 1));
    }
    assertThatThrownBy(() -> read(bomb.toString())).hasMessageContaining("limit of 100000 values");
    assertThatThrownBy(() -> read(tower.toString())).hasMessageContaining("limit of 50 levels");
    assertThatThrownBy(() -> read("[".repeat(100_000))).hasMessageContaining("limit of 50 levels");
    assertThatThrownBy(() -> read("&a [*a]")).hasMessageContaining("no complete value");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {} | budget.runs=80 | {budget: {runs: 80}}
      {simulator: a} | simulator.depth=3 | {simulator: {use: a, depth: 3}}
      {goal: excursion} | goal.threshold=3 | {goal: {kind: excursion, threshold: 3}}
      {p: [a, {use: b}]} | p.b.k=[1, 2] | {p: [a, {use: b, k: [1, 2]}]}
      {p: [a, b]} | p.0=c=d | {p: [c=d, b]}
      """)
  void assigns(String before, String assignment, String after) {
    assertThat(Assignment.parse(assignment).applyTo(read(before)).plain())
        .isEqualTo(read(after).plain());
  }

  private static Node read(String text) {
    return YamlReader.text(text, Place.of("test"));
  }

  private static Object value(RandomGenerator random, int depth) {
    return switch (random.nextInt(depth == 0 ? 3 : 6)) {
      case 0 -> AWKWARD.get(random.nextInt(AWKWARD.size()));
      case 1 ->
          random.nextGaussian() * Math.pow(10, random.nextBoolean() ? -random.nextInt(30) : 25);
      case 2 -> random.nextBoolean();
      case 3 -> Stream.generate(() -> value(random, depth - 1)).limit(random.nextInt(5)).toList();
      default -> {
        Tree map = new Tree();
        random
            .ints(random.nextInt(5), 0, AWKWARD.size())
            .forEach(key -> map.with(AWKWARD.get(key), value(random, depth - 1)));
        yield map.entries();
      }
    };
  }
}
