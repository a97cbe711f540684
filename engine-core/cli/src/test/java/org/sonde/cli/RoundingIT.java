package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.NoOptions;
import org.sonde.api.Setup;
import org.sonde.api.simulation.DirectSimulator;
import org.sonde.api.simulation.Precision;
import org.sonde.api.simulation.Request;
import org.sonde.api.simulation.Simulator;

/** Formats that round an input on its way to the program. */
class RoundingIT {
  @TempDir Path folder;

  /** The program prints the value that it was given as y. */
  private Path workflow(String input, String words, String more) {
    return Sonde.write(
        folder.resolve("study.yaml"),
        """
        inputs: {x: %s}
        simulator:
          use: process
          command: [echo, %s]
          outputs: {y: {pattern: '(\\S+)$'}}
        %s
        """
            .formatted(input, words, more));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [0.14, 1.46] | .1f | goal: minimize | 13
          {range: [1e-3, 1e3], scale: log} | 9.1e | goal: maximize | 14
          {normal: {mean: 500, sd: 40}} | d | goal: emulate | 14
          {range: [100, 5000], integer: true} | .2g | goal: minimize | 14
          [0, 1] | .2f | levels: [{name: a, cost: 1}, {name: b, cost: 3}] | 14
          """)
  void everyRunIsRecordedAtWhatTheProgramSawAndNoneIsRepeated(
      String input, String format, String more, int runs) {
    workflow(input, "'{{x:" + format + "}}'", more + "\nbudget: {runs: 14}");
    Sonde.run(Scripts.run(folder)).ok();
    List<Map<String, String>> made = Sonde.runs(folder.resolve("study"));
    assertThat(made)
        .hasSize(runs)
        .allSatisfy(run -> assertThat(run.get("y")).isEqualTo(run.get("x")));
    assertThat(made).extracting(run -> run.get("_level") + run.get("x")).doesNotHaveDuplicates();
    assertThat(Sonde.read(folder.resolve("study/workflow.yaml")))
        .containsPattern("decimals|digits");
  }

  @Test
  void aSparseGridFindsItsRoundedNodesAgainInTheSavedEmulator() {
    workflow(
        "[1, 2]",
        "'{{x:12.4e}}'",
        "surrogate: polynomial\nbudget: {runs: 9}\npipeline: [sparse-grid]");
    assertThat(Sonde.run(Scripts.run(folder)).ok().err()).contains("is a projection");
    Path at = Sonde.write(folder.resolve("at.csv"), "x\n1.2345678\n");
    assertThat(
            Sonde.run("predict", folder.resolve("study/emulator.json"), "--at", at)
                .ok()
                .column("y_mean"))
        .containsExactly(new double[] {1.2345678}, within(1e-3));
    assertThat(Sonde.run("simulate", folder.resolve("study.yaml"), "--at", at).ok().out())
        .endsWith("1.2346,1.2346\n");
  }

  @Test
  void aFormatThatErasesAnInputIsRefusedAndACoarseOneIsWarnedOf() {
    Path erased = workflow("[2e-8, 9e-8]", "'{{x:f}}'", Scripts.sample(3));
    assertThat(Sonde.run("check", erased).exits(2).err())
        .contains("study.yaml:1:", "inputs.x", "erases it", "arrives as 0");
    Sonde.run(Scripts.run(folder)).exits(2);
    assertThat(folder.resolve("study")).doesNotExist();

    assertThat(Sonde.run("check", workflow("[1, 3]", "'{{x:d}}'", Scripts.sample(3))).ok().err())
        .contains("warning", "few values");
  }

  @ParameterizedTest
  @CsvSource({".2f, decimals: 2", ".0f, two values"})
  void aDakotaDriversTemplateRoundsTooUnlessItIsALabel(String format, String said) {
    Sonde.write(folder.resolve("deck.in"), "{{x:" + format + "}}");
    Path workflow =
        Sonde.write(
            folder.resolve("study.yaml"),
            "inputs: {x: [0, 0.4]}\noutputs: [y]\nsimulator: {use: dakota, command: [sh], templates: {deck: deck.in}}\nbudget: {runs: 9}");
    Sonde.Result checked = Sonde.run("check", workflow).ok();
    assertThat(checked.out() + checked.err()).contains(said);
  }

  @Test
  void aLabelWithFewerDigitsIsWarnedOfAndLimitsNothing() {
    workflow("[0, 0.4]", "'case-{{x:.0f}}', '{{x}}'", Scripts.sample(4));
    assertThat(Sonde.run(Scripts.run(folder)).ok().err())
        .contains("{{x:.0f}} and {{x}} give the program two values");
    assertThat(Sonde.column(Sonde.runs(folder.resolve("study")), "x"))
        .hasSize(4)
        .doesNotHaveDuplicates();
  }

  /** Rounds to tenths, and says so only once a file is there, as 0.1.0's programs never did. */
  public static final class Tenths implements Simulator.Factory<NoOptions> {
    @Override
    public String name() {
      return "tenths";
    }

    @Override
    public String summary() {
      return "Rounds its input.";
    }

    @Override
    public Class<NoOptions> options() {
      return NoOptions.class;
    }

    @Override
    public Simulator create(NoOptions options, Setup setup) {
      boolean says = Files.exists(setup.folder().resolve("says"));
      return new DirectSimulator() {
        @Override
        public List<String> outputs() {
          return List.of("y");
        }

        @Override
        public Precision precision(String input) {
          return says ? Precision.ofDecimals(1) : Precision.EXACT;
        }

        @Override
        public Map<String, Double> simulate(Request request) {
          return Map.of("y", Math.round(10 * request.inputs().get("x")) / 10.0);
        }
      };
    }
  }

  @ParameterizedTest
  @CsvSource({"2, corrected the inputs of 4 runs", "0.04, erases it"})
  void aStudyThatRecordedUnroundedInputsContinuesWithThemCorrected(double upper, String message) {
    Sonde.write(
        folder.resolve("study.yaml"),
        "inputs: {x: [0, %s]}\nsimulator: tenths\nbudget: {runs: 4}\npipeline: [{use: sample, points: 4}, refine]"
            .formatted(upper));
    Sonde.runWith(List.of(Tenths.class), Scripts.run(folder)).ok();
    Sonde.write(folder.resolve("says"), "");
    assertThat(
            Sonde.runWith(List.of(Tenths.class), Scripts.run(folder, "--set", "budget.runs=6"))
                .ok()
                .err())
        .contains(message);
    assertThat(Sonde.runs(folder.resolve("study")))
        .hasSize(6)
        .allSatisfy(run -> assertThat(run.get("x")).isEqualTo(run.get("y")));
  }
}
