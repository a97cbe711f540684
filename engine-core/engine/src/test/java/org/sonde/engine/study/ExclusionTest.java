package org.sonde.engine.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.engine.workflow.Workflow;

class ExclusionTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"77, it has no run 77", "2, run 2 has not ended"})
  void oneWrongNumberExcludesNothing(int wrong, String message) {
    try (FakeStudy study = new FakeStudy(folder)) {
      study.end(study.propose(0.1), Map.of("y", 1.0), 0);
      study.propose(0.2);
      assertThatThrownBy(() -> study.revision().exclude(List.of(1, wrong), true))
          .hasMessageContainingAll(message, "Nothing was changed");
      assertThat(study.run(1).excluded()).isFalse();
    }
  }

  @Test
  void onlyRunsThatChangeAreCounted() {
    try (FakeStudy study = new FakeStudy(folder)) {
      study.end(study.propose(0.1), Map.of("y", 1.0), 0);
      study.end(study.propose(0.2), Map.of(), 0);
      study.revision().exclude(List.of(1, 1), true);
      study.revision().exclude(List.of(1), true);
      study.revision().exclude(List.of(1, 2), false);
      assertThat(study.notices)
          .containsExactly("excluded 1 run", "these runs were already excluded", "took back 1 run");
    }
  }

  @Test
  void excludingEveryResultIsNamedAsWhyNothingCanBeFitted() {
    Workflow workflow;
    try (FakeStudy study = new FakeStudy(folder)) {
      study.end(study.propose(0.1), Map.of("y", 1.0), 0);
      study.end(study.propose(0.2), Map.of(), 0);
      workflow = study.workflow;
    }
    try (Session session = Session.open(folder, Observer.SILENT)) {
      assertThatThrownBy(() -> session.exclude(workflow, List.of(1), true))
          .hasMessageContainingAll("every run with a value is excluded", "--undo");
    }
  }
}
