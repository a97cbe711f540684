package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Choices, listed values, distributions and equalities, from the workflow to the answer. */
class InputsIT {
  private static final String METALS =
      """
      inputs:
        metal: {choices: {'007': {e: 3, tag: S 1}, '=tin; rm x': {e: 1e0, tag: T}, NO: {e: 2, tag: N}}}
        gauge: {values: [0.5, 2]}
      """;
  private static final String STIFFNESS =
      "simulator: {use: expression, outputs: {y: metal.e * gauge}}\n";

  @TempDir Path folder;

  private Path file(String name, String text) {
    return Sonde.write(folder.resolve(name), text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "goal: emulate",
        "goal: maximize\nexecutor: {parallel: 3}",
        "goal: {kind: excursion, threshold: 2.5}"
      })
  void aFiniteSpaceIsRunOnceAndThenTheStudyEnds(String goal) {
    Path study =
        Sonde.study(
            folder,
            METALS
                + STIFFNESS
                + goal
                + "\nbudget: {runs: 30}\npipeline: [{use: sample, points: 3}, refine, validate]");

    assertThat(Sonde.runs(study))
        .extracting(run -> run.get("y"))
        .containsExactlyInAnyOrder("1.5", "6", "0.5", "2", "1", "4");
    if (!goal.contains("excursion")) {
      assertThat(Sonde.summary(study).tree("verdict").texts("reasons"))
          .containsExactly("Each of the 6 possible points has been run.");
    }
    if (goal.contains("maximize")) {
      assertThat(Sonde.summary(study).tree("best").tree("inputs").text("metal")).isEqualTo("007");
      assertThat(Sonde.run("status", study).ok().out()).contains("metal = 007, gauge = 2");
    }
  }

  @Test
  void aProgramGetsNamesAndConstantsAsText() {
    Path workflow =
        file(
            "study.yaml",
            METALS
                + """
                simulator:
                  use: process
                  command: [sh, -c, 'printf "%s|" "$@" > "$0/seen"; echo y = 1', "{{_workflow-dir}}", "{{metal}}", "{{metal.e}}", "{{metal.e:.2f}}", "{{metal.tag}}", "{{gauge}}"]
                  outputs: {y: {pattern: 'y = (\\S+)'}}
                """);

    String out =
        Sonde.run("simulate", workflow, "--at", file("at.csv", "metal,gauge\n=TIN; rm x ,2.0\n"))
            .ok()
            .out();

    assertThat(folder.resolve("seen")).hasContent("=tin; rm x|1e0|1.00|T|2|");
    assertThat(out).contains("\"'=tin; rm x\",2,1");
  }

  @Test
  void aDakotaDriverGetsAChoiceAsAString() {
    Path workflow =
        file(
            "study.yaml",
            METALS
                + """
                outputs: [y]
                simulator:
                  use: dakota
                  format: aprepro
                  command: [sh, -c, 'cp "$1" "$0/seen"; echo 1 > "$2"', "{{_workflow-dir}}"]
                """);

    Sonde.run("simulate", workflow, "--at", file("at.csv", "metal,gauge\n7,0.5\n")).ok();

    assertThat(Sonde.read(folder.resolve("seen")).replaceAll(" +", " "))
        .contains(
            "{ DAKOTA_VARS = 4 }",
            "{ metal = \"007\" }",
            "{ gauge = 5.000000000000000e-01 }",
            "{ metal.e = 3 }",
            "{ metal.tag = \"S 1\" }",
            "{ DAKOTA_DER_VARS = 0 }");
  }

  @Test
  void askAndTellSpeakInWords() {
    Path study = folder.resolve("study");
    Sonde.run(
        "run",
        file(
            "study.yaml",
            "inputs: {solvent: [water, dry ice]}\noutputs: [y]\nsimulator: manual\n"
                + Scripts.sample(2)),
        "--out",
        study);
    List<Map<String, String>> asked = Sonde.rows(Sonde.run("ask", study, "-n", 2).ok().out());
    int water = asked.get(0).get("solvent").equals("water") ? 1 : 2;

    assertThat(
            Sonde.run(
                    "tell",
                    study,
                    file("wrong.csv", "_run,solvent,y\n%s,Dry ice,1\n".formatted(water)))
                .exits(2)
                .err())
        .contains("has solvent = water, not Dry ice");
    Sonde.run(
            "tell",
            study,
            file(
                "told.csv",
                "_run,solvent,y\n%s, Water,1\n%s,dry ice,5\n".formatted(water, 3 - water)))
        .ok();
    assertThat(Sonde.runs(study))
        .extracting(run -> run.get("solvent") + run.get("y"))
        .containsExactlyInAnyOrder("water1", "dry ice5");
  }

  @Test
  void anEmulatorHoldsAtADistributionsEndsAndWarnsOfAChoiceNeverRun() {
    Path study =
        Sonde.study(
            folder,
            """
            inputs:
              gap: {beta: {alpha: 2, beta: 2}, range: [0, 2]}
              m: {choices: {a: {k: 5}, b: {k: 0}, c: {k: 3}, d: {k: 9}}}
            region: [m != d]
            simulator: {use: expression, outputs: {y: m.k + sin(gap)}}
            """
                + Scripts.sample(24));

    Sonde.Result said =
        Sonde.run("predict", study, "--at", file("at.csv", "gap,m\n0,a\n2,B\n1,d\n")).ok();

    assertThat(Sonde.rows(said.out()))
        .extracting(row -> row.get("m"))
        .containsExactly("a", "b", "d");
    assertThat(Sonde.column(Sonde.rows(said.out()).subList(0, 2), "y_mean"))
        .containsExactly(new double[] {5, Math.sin(2)}, within(0.01));
    assertThat(said.err()).containsPattern("no run has such values of (gap, )?m\\.");
  }

  @Test
  void aMixtureIsOptimisedOnItsEqualityAtTwoLevels() {
    Path study =
        Sonde.study(
            folder,
            """
            inputs: {a: [0, 1], b: [0, 1], c: [0, 1], m: {choices: {p: {k: 0.3}, q: {k: 0}, r: {k: 0.2}}}}
            region: [a + b + c == 1]
            simulator: {use: expression, parameters: {bias: 0}, outputs: {y: (a - 0.8)^2 + (b - 0.4)^2 + c + m.k + bias * a}}
            levels: [{name: rough, cost: 0.5, with: {parameters: {bias: 0.1}}}, {name: fine, cost: 1}]
            goal: minimize
            budget: {cost: 20}
            pipeline: [sample, refine]
            """);

    assertThat(Sonde.runs(study))
        .allSatisfy(
            run ->
                assertThat(
                        Double.parseDouble(run.get("a"))
                            + Double.parseDouble(run.get("b"))
                            + Double.parseDouble(run.get("c")))
                    .isCloseTo(1, within(1e-12)));
    assertThat(Sonde.summary(study).tree("best").tree("outputs").number("y"))
        .isCloseTo(0.02, within(2e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      surrogate=polynomial | choices have no order
      surrogate={use: gp, kernel: periodic} | 'metal' is neither
      surrogate={use: gp, kernel: wendland} | only 'product'
      pipeline=[{use: refine, acquisition: steep}] | would take choices for ordered numbers
      simulator={use: process, command: [echo, '{{gauge:d}}'], outputs: {y: {pattern: '(.*)'}}} | 0.5 arrives as 1
      simulator={use: process, command: [echo, '{{metal:d}}'], outputs: {y: {pattern: '(.*)'}}} | has a format, but is not a number
      """)
  void whatCannotWorkIsRefusedByCheck(String change, String reason) {
    Path workflow = file("study.yaml", METALS + STIFFNESS + "budget: {runs: 5}");
    Path old = Sonde.PROJECT.resolve("compatibility/0.1.0/plugins");

    assertThat(Sonde.run("check", workflow, "--plugins", old, "--set", change).exits(2).err())
        .contains(reason);
  }
}
