package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class WorkflowIT {
  private static final String SOUND =
      """
      inputs: {a: [0, 1], b: [0, 1]}
      simulator: {use: expression, outputs: {y: a + b, s: a - b}}
      budget: {runs: 20}
      """;

  @TempDir Path folder;

  @Test
  void reportsEveryErrorWithItsPlaceAndTheNearestName() {
    Sonde.Result result =
        check(
                """
        inputs:
          a: [0, 1]
          a: [0, 2]
        simulator: {use: expression, outputs: {y: sin(a)}}
        budgte: {runs: 20}
        goal: minimise
        surrogate: {use: gp, kernel: {use: matern, nu: -1}}
        pipeline:
          - sampel
          - {use: refine, acqusition: imse}
        """)
            .exits(2);
    assertThat(result.out()).isEmpty();
    assertThat(result.err().replace(folder + "/", ""))
        .contains(
            "6 errors",
            "w.yaml:3:3: duplicate key 'a'",
            "w.yaml:5:1: unknown key 'budgte'; did you mean 'budget'?",
            "w.yaml:6:7: goal:",
            "did you mean 'minimize'?",
            "w.yaml:7:48: surrogate.kernel.nu",
            "w.yaml:9:5: pipeline.0",
            "did you mean 'sample'?",
            "w.yaml:10:19: pipeline.1: unknown key 'acqusition'; did you mean 'acquisition'?")
        .doesNotContain("\tat ");
  }

  @Test
  void aFaultInTheInputsDoesNotHideLaterOnes() {
    assertThat(
            check(
                    "inputs: {a: [1, 0]}\nsimulator: {use: expression, otputs: {y: a}}\nexecutor: {parallel: 0}\n")
                .exits(2)
                .err())
        .contains(
            "3 errors",
            "lower end",
            "did you mean 'outputs'?",
            "executor.parallel: must be at least 1");
  }

  @Test
  void namesAndNumbersAreReadByTheirType() {
    Path study =
        Sonde.study(
            folder,
            """
        inputs: {y: [1e-4, 2e-4], n: [0, 1], on: [0, 1]}
        simulator: {use: expression, outputs: {no: y + n + on}}
        levels: [{name: 010, cost: 1e-1}]
        pipeline: [{use: sample, points: 3}]
        budget: {cost: 0.3}
        """);
    assertThat(Sonde.read(study.resolve("runs.csv")))
        .startsWith("_run,_level,_status,_cost,y,n,on,no,_seconds,_message\n1,010,ok,0.1,1.");
    assertThat(Sonde.summary(study).number("cost")).isEqualTo(0.3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      region=[a + b > 2.5] | region: it is empty
      region=[a + c < 1] | unknown name 'c'
      pipeline.sample.points=21 | the initial design needs 21 runs
      levels=[{name: x, cost: 0}] | levels.0.cost: must be above 0
      levels=[{name: x, cost: 2}, {name: z, cost: 1}] | cheapest first
      budget= | nothing would end this study
      budget.runs=1e9 | the limit is 100000 runs
      budget.runs=99999 | MB of memory
      goal=excursion | needs a threshold
      goal={kind: minimize, subject-to: [t <= 1]} | no output is named 't'
      goal={kind: minimize, subject-to: [2 < s < 1]} | no value satisfies
      inputs._a=[0, 1] | reserved
      inputs.a={range: [0, 1], scale: log} | a log scale needs a range above 0
      outputs=[z] | no output 'z'
      data=missing.csv | missing.csv: no such file
      name=../up | cannot be blank or hold a slash
      simulator= | needs a 'simulator', 'data', or both
      version=2 | must be at most 1
      """)
  void refusesBeforeAnyRun(String setting, String message) {
    Path study = folder.resolve("study");
    assertThat(
            Sonde.run(
                    "run",
                    Sonde.write(folder.resolve("w.yaml"), SOUND),
                    "--out",
                    study,
                    "--set",
                    setting)
                .exits(2)
                .err())
        .contains(message);
    assertThat(study).doesNotExist();
  }

  @Test
  void aWorkflowReadsAlikeInEveryCommonEncoding() throws IOException {
    String text = SOUND.replace("\n", "\r\n") + "name: größe\r\n";
    String clean = check(text).ok().out();
    for (String encoding : List.of("UTF-16", "UTF-16LE", "windows-1252")) {
      assertThat(
              Sonde.run("check", Files.write(folder.resolve("w.yaml"), text.getBytes(encoding)))
                  .ok()
                  .out())
          .isEqualTo(clean);
    }
    assertThat(check("\uFEFF" + text).ok().out()).isEqualTo(clean);
    Files.write(folder.resolve("w.yaml"), (SOUND + "name: волна").getBytes("windows-1251"));
    assertThat(Sonde.run("check", folder.resolve("w.yaml")).exits(2).err())
        .contains("w.yaml:4", "save the file as UTF-8");
  }

  static Stream<Path> examples() throws IOException {
    try (Stream<Path> files = Files.walk(Sonde.PROJECT.resolve("workflows"), 2)) {
      return files
          .filter(
              file ->
                  file.toString().endsWith(".yaml")
                      && Sonde.read(file).lines().anyMatch(line -> line.startsWith("inputs:")))
          .sorted()
          .toList()
          .stream();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void anExamplePassesAndItsFilledFormIsAFixedPoint(Path example) throws IOException {
    Stream.of("ngspice", "ccx", "xfoil")
        .filter(Sonde.read(example)::contains)
        .forEach(Sonde::require);
    String filled = Sonde.run("check", example).ok().out();
    assertThat(filled).contains("seed:", "surrogate:", "pipeline:", "executor:");
    assertThat(check(filled).ok().out()).isEqualTo(filled);
  }

  private Sonde.Result check(String workflow) {
    return Sonde.run("check", Sonde.write(folder.resolve("w.yaml"), workflow));
  }
}
