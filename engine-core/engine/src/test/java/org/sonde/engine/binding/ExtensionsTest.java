package org.sonde.engine.binding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.step.Step;
import org.sonde.engine.Workflows;
import org.sonde.engine.plugin.Point;
import org.sonde.engine.text.Json;
import org.sonde.engine.yaml.Place;
import org.sonde.engine.yaml.YamlReader;

class ExtensionsTest {
  private final Faults faults = new Faults();
  private final Extensions extensions =
      new Binder(Workflows.CATALOG, Path.of(""), faults).extensions();

  @BeforeEach
  void setProblem(@TempDir Path folder) {
    extensions.setProblem(Workflows.problem(folder, "inputs.w=[0, 1]"));
  }

  private Optional<Bound> step(String yaml) {
    return extensions.bind(Point.STEP, YamlReader.text(yaml, Place.of("test")), "step");
  }

  @Test
  void aBareNameGetsTheDefaultsForTheProblemAndRemembersThem() {
    Step made = step("grid").orElseThrow().get();
    assertThat(made.committedRuns()).containsExactly(20);
    assertThat(Json.line(extensions.origin(made).orElseThrow().options()))
        .isEqualTo("{\"use\":\"grid\",\"points\":20}");
    assertThat(extensions.origin("a stranger")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      gird | step: no installed plugin has the step 'gird'; did you mean 'grid'?
      {points: 3} | step: name the step with 'use'
      {use: grid, surrogate: unfited} | step.surrogate: no installed plugin has the surrogate
      {use: look, act: reject} | step.act: is rejected
      {use: look, act: object} | step.act: is objected to
      {use: look, act: refuse} | step: its file is unreadable
      {use: look, act: crash} | step: the step 'look' of plugin 'engine' failed
      {use: look, act: peek} | before that was made
      """)
  void whateverGoesWrongIsOneFaultAtItsPlace(String yaml, String message) {
    assertThat(step(yaml)).isEmpty();
    assertThat(faults.count()).isEqualTo(1);
    assertThatThrownBy(faults::raise).hasMessageContaining(message);
  }

  @Test
  void aWarningStopsNothing() {
    assertThat(step("{use: look, act: warn}")).isPresent();
    assertThat(extensions.warnings()).containsOnlyKeys("step.act: is doubtful");
  }

  @Test
  void aSurrogateThatAnEarlierFaultKeptFromBeingMadeIsNoSecondFault() {
    faults.add(Place.of("test"), "the surrogate is misspelt");
    assertThat(step("{use: look, act: peek}")).isEmpty();
    assertThat(faults.count()).isEqualTo(1);
  }

  @Test
  void withoutAProblemOptionsAreCheckedButNothingIsMade() {
    extensions.setProblem(null);
    assertThat(step("{use: look, act: crash}")).isEmpty();
    assertThat(step("grid")).isEmpty();
    assertThat(step("{use: grid, points: -1}")).isEmpty();
    assertThatThrownBy(faults::raise)
        .hasMessage("test: step.points: must be at least 0, but is -1");
  }

  @Test
  void optionsWithoutANameGoToTheDefaultExtension(@TempDir Path folder) {
    assertThat(Workflows.load(folder, "executor={parallel: 3}").filled().tree("executor").entries())
        .containsEntry("use", "local")
        .containsEntry("parallel", 3L);
  }
}
