package org.sonde.engine.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.problem.Run;
import org.sonde.engine.journal.Events;
import org.sonde.engine.journal.RunRecord;

class FailurePolicyTest {
  @TempDir Path folder;

  private static FailurePolicy policy(FakeStudy study) {
    return new FailurePolicy(study.workflow, study.ledger, study.accounts());
  }

  private static void end(FakeStudy study, int count, Map<String, Double> outputs) {
    for (int i = 0; i < count; i++) {
      study.end(study.propose(0.5), outputs, 0);
    }
  }

  @Test
  void aRunIsRetriedAsOftenAsAllowed() {
    try (FakeStudy study = new FakeStudy(folder, "failures.retries=2")) {
      RunRecord run = study.propose(0.5);
      for (int retry = 0; retry < 2; retry++) {
        assertThat(policy(study).mayRetry(run)).isTrue();
        study.book.record(Events.retried(run.id(), 1, 0, "crashed"));
      }
      assertThat(policy(study).mayRetry(run)).isFalse();
    }
  }

  @Test
  void aRetryTakesOnlyWhatProposedRunsLeaveButValidationNeedsNoBudget() {
    try (FakeStudy study = new FakeStudy(folder, "failures.retries=1", "budget.runs=2")) {
      RunRecord run = study.propose(0.1);
      assertThat(policy(study).mayRetry(run)).isTrue();
      study.propose(0.2);
      assertThat(policy(study).mayRetry(run)).isFalse();
      assertThat(policy(study).mayRetry(study.propose(Run.Purpose.VALIDATION, 0, 0.3))).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0, 5", "0.5, 12, 12", "0.2, 3, 2", "0, 30, 0"})
  void theLimitIsAShareOfAtLeastTenRuns(String limit, int good, int borne) {
    try (FakeStudy study = new FakeStudy(folder, "failures.limit=" + limit)) {
      end(study, good, Map.of("y", 1.0));
      end(study, borne, Map.of());
      assertThatCode(policy(study)::enforceLimit).doesNotThrowAnyException();
      end(study, 1, Map.of());
      int all = good + borne + 1;
      assertThatThrownBy(policy(study)::enforceLimit)
          .hasMessage(
              "%d of %d runs failed, which passes failures.limit (%s). Run %d failed last: crashed",
              borne + 1, all, limit, all);
    }
  }

  @Test
  void aGoalsOutputThatNeverComesStopsTheStudyUnlessTheLimitIsOff() {
    try (FakeStudy study =
        new FakeStudy(folder, "outputs=[y, g]", "goal={kind: minimize, subject-to: [g <= 0]}")) {
      end(study, 9, Map.of("y", 1.0));
      assertThatCode(policy(study)::enforceLimit).doesNotThrowAnyException();
      end(study, 1, Map.of("y", 1.0));
      assertThatThrownBy(policy(study)::enforceLimit)
          .hasMessageContaining("no run has given a value of 'g'");

      for (String change : List.of("failures.limit=1", "goal=emulate")) {
        study.resume(change);
        end(study, 10, Map.of("y", 1.0));
        assertThatCode(policy(study)::enforceLimit).doesNotThrowAnyException();
      }
    }
  }

  @Test
  void cheapLevelsNeedNotGiveTheGoalsOutput() {
    try (FakeStudy study =
        new FakeStudy(
            folder,
            "outputs=[y, g]",
            "goal=minimize",
            "levels=[{name: a, cost: 1}, {name: b, cost: 2}]")) {
      end(study, 12, Map.of("g", 1.0));
      assertThatCode(policy(study)::enforceLimit).doesNotThrowAnyException();
    }
  }
}
