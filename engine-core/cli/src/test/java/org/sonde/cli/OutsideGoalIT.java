package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.engine.Engine;
import org.sonde.engine.plugin.Point;
import org.sonde.testkit.Contracts;

/** The goal of {@code examples/target-goal}, which Sonde does not ship and knows nothing of. */
class OutsideGoalIT {
  private static final Path EXAMPLE = Sonde.PROJECT.resolve("examples/target-goal");
  private static final Path JARS = EXAMPLE.resolve("target");
  private static final Path WORKFLOW = EXAMPLE.resolve("study.yaml");

  @TempDir Path folder;

  @Test
  void itHasItsOwnOptionsAcquisitionSummaryEntryAndSection() throws IOException {
    Path study = folder.resolve("study");
    assertThat(Sonde.run("check", WORKFLOW).exits(2).err())
        .contains("no installed plugin has the goal 'target'")
        .doesNotContain("Exception", "is missing");
    assertThat(
            Sonde.run("check", WORKFLOW, "--plugins", JARS, "--set", "goal.withn=1").exits(2).err())
        .contains("did you mean 'within'");
    assertThat(Sonde.run("schema", "--plugins", JARS).ok().out())
        .contains("How near is near enough.");
    Sonde.run("run", WORKFLOW, "--plugins", JARS, "--out", study).ok();

    assertThat(Sonde.read(study.resolve("workflow.yaml"))).contains("use: hit");
    assertThat(Sonde.summary(study).tree("target").tree("inputs").number("length"))
        .isCloseTo(9.81 / Math.PI / Math.PI, within(1e-3));
    assertThat(Sonde.run("status", study).ok().out())
        .contains("period comes nearest to 2.0", "Verdict: good");
    assertThat(Sonde.run("status", study, "--json").ok().out()).contains("\"miss\"");

    Files.delete(study.resolve("report.html"));
    Sonde.run("report", study, "--plugins", JARS).ok();
    try (Browser browser = new Browser(Files.createDirectory(folder.resolve("profile")))) {
      browser.open(study.resolve("report.html"));
      assertThat((String) browser.evaluate("document.body.innerText"))
          .contains("period comes nearest to 2.0", "The target", "Miss by run", "2.0 ± 0.001");
      assertThat(browser.complaints()).isEmpty();
    }

    int nearest = Sonde.summary(study).tree("target").integer("run");
    Sonde.run("exclude", study, nearest, "--plugins", JARS).ok();
    assertThat(Sonde.summary(study).tree("target").integer("run")).isNotEqualTo(nearest);
  }

  @Test
  void shippedMethodsServeItAndAPluginForTheFirstReleaseIsRefused() {
    Sonde.run(
            "run",
            WORKFLOW,
            "--plugins",
            JARS,
            "--out",
            folder.resolve("study"),
            "--set",
            "surrogate=relaxed-gp",
            "--set",
            "pipeline.refine.acquisition=straddle")
        .ok();
    assertThat(Sonde.summary(folder.resolve("study")).tree("target").number("miss"))
        .isLessThan(0.01);
    assertThat(
            Sonde.run(
                    "check",
                    WORKFLOW,
                    "--plugins",
                    JARS,
                    "--plugins",
                    Sonde.PROJECT.resolve("compatibility/0.1.0/plugins"),
                    "--set",
                    "pipeline.refine.acquisition=steep")
                .exits(2)
                .err())
        .contains("'steep'", "was written for the goals of Sonde 0.1");
  }

  @TestFactory
  Stream<DynamicTest> itKeepsTheContract() {
    Engine engine = new Engine(Sonde.HOME, List.of(JARS), List.of());
    return Contracts.of(
        engine,
        engine.catalog().find(Point.GOAL, "target").orElseThrow(),
        "{value: 0.5, within: 1e-4}",
        "{}",
        folder);
  }
}
