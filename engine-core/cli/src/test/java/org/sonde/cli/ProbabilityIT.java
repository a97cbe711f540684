package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.engine.text.Tree;
import org.sonde.numerics.Normal;

/** The goal {@code probability}, as users meet it. */
class ProbabilityIT {
  /** Two modes, 6.2 and 6.3 standard deviations out, which is beyond the box to search. */
  private static final String RARE =
      """
      inputs: {a: {normal: {mean: 10, sd: 2}}, b: {normal: {mean: 0, sd: 1}}}
      simulator: {use: expression, outputs: {p: 22.4 - a, q: exp(b / 6.3)}}
      goal: {kind: probability, of: [p <= 0, q >= 2.718282], tolerance: 0.1}
      budget: {runs: 40}
      surrogate: {use: gp, kernel: gaussian}
      pipeline: [{use: sample, points: 10}, refine, validate]
      """;

  @TempDir Path folder;

  @Test
  void aRareFailureOfTwoModesIsFoundAndTheToleranceEndsTheStudy() {
    Path study = Sonde.study(folder, RARE);

    Tree found = Sonde.summary(study).tree("probability");
    assertThat(found.number("value"))
        .isCloseTo(Normal.cdf(-6.2) + Normal.cdf(-6.3), withinPercentage(5));
    assertThat(found.tree("point").number("a")).isCloseTo(22.4, within(0.05));
    assertThat(found.tree("conditions").number("p <= 0")).isCloseTo(0.655, within(0.03));
    assertThat(Sonde.runs(study)).hasSizeLessThan(30);
    assertThat(Sonde.run("status", study).ok().out())
        .contains("The probability that p <= 0 or q >= 2.718282 is 4.");
    Path at = Sonde.write(folder.resolve("at.csv"), "a,b\n10,0\n23,0\n10,6.6\n");
    assertThat(Sonde.run("predict", study, "--at", at).ok().column("failure_probability"))
        .containsExactly(new double[] {0, 1, 1}, within(0.01));
  }

  @Test
  void aComparisonRanksByTheErrorFromAKnownAnswer() {
    Path file =
        Sonde.write(
            folder.resolve("rare.compare.yaml"),
            """
            workflow:
              inputs: {a: {normal: {mean: 0, sd: 1}}}
              simulator: {use: expression, outputs: {p: 4 - a, q: 4 + a}}
              goal: {kind: probability, of: [p <= 0, q <= 0]}
              surrogate: {use: gp, kernel: gaussian}
              pipeline: [{use: sample, points: 8}]
            answer: 1.26685e-4
            seeds: 1
            curve: [6]
            """);
    Map<String, String> medians =
        Sonde.run("compare", file, "--out", folder.resolve("out")).ok().table().stream()
            .collect(Collectors.toMap(row -> row.get("metric"), row -> row.get("median")));

    // The answer given is twice the true one.
    assertThat(Double.valueOf(medians.get("answer-error"))).isCloseTo(0.5, within(0.02));
    assertThat(Sonde.read(folder.resolve("out/curves.csv"))).contains("answer-error,6,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      goal.of=[] | say what a failure is
      goal.of=[p <= 0, r >= 1] | no output
      goal=minimize | sur needs a failure
      """)
  void whatCannotWorkIsRefused(String change, String reason) {
    Path file =
        Sonde.write(
            folder.resolve("study.yaml"),
            RARE.replace(", refine,", ", {use: refine, acquisition: sur},"));

    assertThat(Sonde.run("check", file, "--set", change).exits(2).err()).contains(reason);
  }
}
