package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.api.BadInputException;
import org.sonde.engine.Engine;
import org.sonde.engine.embed.Predictor;

/** Sonde from other programs, as the documentation shows it. */
class EmbeddingIT {
  private static final Path PAGE = Sonde.PROJECT.resolve("docs/emulator.md");

  @TempDir Path folder;

  @Test
  void theExamplesRunTheTsunamiStudyFromTheUnpackedArchive() {
    Assumptions.assumeFalse(Boolean.getBoolean("archive.skip"), "the archive was not built");
    Sonde.require("python3");
    String name = "sonde-" + Engine.version();
    Sonde.start(Map.of(), "tar", "-xzf", Sonde.HOME.resolveSibling(name + ".tar.gz"), "-C", folder)
        .finish()
        .ok();
    Path home = folder.resolve(name);
    Sonde.write(folder.resolve("Example.java"), Manual.blocks(PAGE, "java").get(0));
    Sonde.write(folder.resolve("example.py"), Manual.blocks(PAGE, "python").get(0));

    List<String> java = shell(home, Manual.blocks(PAGE, "sh").get(0));
    List<String> python = shell(home, "python3 example.py");

    assertThat(java.get(0)).isEqualTo("done");
    assertThat(numbers(python.get(1)))
        .hasSize(2)
        .containsExactly(numbers(java.get(1)), within(1e-9));
    assertThat(folder.resolve("studies/tsunami/report.html")).isNotEmptyFile();
    assertThat(home.resolve("docs/api/org/sonde/api/choice/Acquisition.html")).isNotEmptyFile();
  }

  @Test
  void aPredictorGivesSlopesAndRefusesWhatIsNoPoint() throws InterruptedException {
    var sonde = org.sonde.engine.embed.Sonde.at(Sonde.HOME);
    Path workflow =
        Sonde.write(
            folder.resolve("w.yaml"),
            "{inputs: {x: {range: [1, 4], scale: log}}, simulator: {use: expression, outputs: {y: x^2}}}");
    assertThat(sonde.run(workflow, folder.resolve("study"), "pipeline=[{use: sample, points: 12}]"))
        .containsEntry("status", "done");
    Predictor emulator = sonde.emulator(folder.resolve("study/emulator.json"));

    assertThat(emulator.slope("y", 2).meanGradient()[0]).isCloseTo(4, within(0.01));
    assertThatThrownBy(() -> emulator.predict("z", new double[] {2}))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no output 'z'");
    assertThatThrownBy(() -> emulator.slope("y", 2, 3)).isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> emulator.slope("y", -1)).isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> org.sonde.engine.embed.Sonde.at(folder))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void theSummaryHoldsOnlyPlainValues() throws InterruptedException {
    Path workflow =
        Sonde.write(
            folder.resolve("w.yaml"),
            "{inputs: {x: [-1, 3]}, simulator: {use: expression, outputs: {y: log(x)}}}");

    Map<String, Object> summary =
        org.sonde.engine.embed.Sonde.at(Sonde.HOME)
            .run(workflow, folder.resolve("study"), "pipeline=[{use: sample, points: 8}]");

    assertThat((List<?>) summary.get("failures")).isNotEmpty().hasOnlyElementsOfType(Map.class);
  }

  private List<String> shell(Path home, String command) {
    Map<String, String> environment =
        Map.of("SONDE", home.toString(), "PATH", home.resolve("bin") + ":" + System.getenv("PATH"));
    return Sonde.start(environment, "sh", "-c", "cd \"$0\" && " + command, folder)
        .finish()
        .ok()
        .out()
        .lines()
        .toList();
  }

  private static double[] numbers(String line) {
    return Stream.of(line.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }
}
