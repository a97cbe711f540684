package org.sonde.engine.binding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.NoOptions;
import org.sonde.api.Option;
import org.sonde.api.Role;
import org.sonde.api.choice.Allocator;
import org.sonde.engine.text.Tree;

class RolesTest {
  record Marked(
      @Role(Role.Kind.REPLICATES) @Option("Runs at each point.") int runsEach,
      @Role(Role.Kind.ALLOCATOR) @Option("Levels.") Optional<Allocator> levelsBy,
      @Option("Something else.") int replicates,
      @Option("Something else.") String against) {}

  private final Tree filled =
      new Tree().with("runs-each", 3).with("replicates", 9).with("against", "wind");

  @Test
  void aMarkedOptionIsFoundUnderItsOwnName() {
    assertThat(Roles.option(Marked.class, filled, Role.Kind.REPLICATES)).contains("runs-each");
  }

  @Test
  void anOptionThatWasLeftOutIsNotFound() {
    assertThat(Roles.option(Marked.class, filled, Role.Kind.ALLOCATOR)).isEmpty();
  }

  @Test
  void namesMeanNothingInOptionsThatHaveMarks() {
    assertThat(Roles.option(Marked.class, filled, Role.Kind.VALIDATION_TABLE)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "ACQUISITION, acquisition",
    "ALLOCATOR, allocator",
    "REPLICATES, replicates",
    "VALIDATION_TABLE, against",
    "ADDED_NOISE, noise-sd"
  })
  void optionsWithoutMarksKeepTheNamesOfTheFirstRelease(Role.Kind role, String name) {
    assertThat(Roles.option(NoOptions.class, new Tree().with(name, 1), role)).contains(name);
    assertThat(Roles.option(NoOptions.class, new Tree().with("other", 1), role)).isEmpty();
  }
}
