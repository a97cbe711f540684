package org.sonde.engine.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.api.problem.Run;
import org.sonde.engine.journal.Events;
import org.sonde.engine.journal.RunRecord;

class AccountsTest {
  private static final Map<String, Double> Y = Map.of("y", 1.0);

  @TempDir Path folder;

  private static boolean fits(FakeStudy study, int... levels) {
    Accounts accounts = study.accounts();
    return accounts.fits(
        study.workflow.problem().budget(), accounts.counts(study.ledger.pending()), levels);
  }

  @Test
  void threeTenthsFitExactlyAndPendingRunsCount() {
    try (FakeStudy study =
        new FakeStudy(folder, "levels=[{name: a, cost: 0.1}]", "budget.cost=0.3")) {
      study.end(study.propose(0.1), Y, 5);
      study.propose(0.2);
      assertThat(study.accounts().spent()).isEqualTo(0.2);
      assertThat(fits(study, 0)).isTrue();
      assertThat(fits(study, 0, 0)).isFalse();
    }
  }

  @Test
  void failuresAndRetriesAreChargedButValidationIsNot() {
    try (FakeStudy study = new FakeStudy(folder, "budget.runs=4")) {
      RunRecord run = study.propose(0.1);
      study.book.record(Events.retried(run.id(), 1, 0, "crashed"));
      study.end(run, Map.of(), 0);
      study.end(study.propose(Run.Purpose.VALIDATION, 0, 0.2), Y, 0);
      study.propose(Run.Purpose.VALIDATION, 0, 0.3);
      assertThat(study.accounts().spent()).isEqualTo(2);
      assertThat(fits(study, 0, 0)).isTrue();
      assertThat(fits(study, 0, 0, 0)).isFalse();
    }
  }

  @Test
  void theShareUsedIsThatOfTheTightestLimit() {
    try (FakeStudy study = new FakeStudy(folder, "levels=[{name: a, cost: 3}]")) {
      study.end(study.propose(0.1), Y, 0);
      assertThat(study.accounts().share()).isNaN();
      study.resume("budget={runs: 10, cost: 12, time: 9d}");
      assertThat(study.accounts().share()).isEqualTo(0.25);
      study.resume("budget={runs: 2, cost: 12}");
      assertThat(study.accounts().share()).isEqualTo(0.5);
    }
  }

  @Test
  void aMeasuredCostIsGuessedFromBelowUntilItIsKnownAndIsNeverZero() {
    try (FakeStudy study =
        new FakeStudy(
            folder,
            "levels=[{name: a, cost: measured}, {name: b, cost: measured}]",
            "budget.cost=100")) {
      Accounts accounts = study.accounts();
      assertThat(accounts.cost(1)).isEqualTo(1);
      study.end(study.propose(0.1), Y, 0);
      assertThat(accounts.cost(0)).isPositive();
      study.end(study.propose(0.2), Y, 20);
      assertThat(accounts.cost(1)).isEqualTo(10);
      assertThat(fits(study, 1, 1)).isTrue();

      study.end(study.propose(Run.Purpose.TRAINING, 1, 0.1), Y, 40);
      assertThat(accounts.cost(1)).isEqualTo(40);
      assertThat(fits(study, 1)).isTrue();
      assertThat(fits(study, 1, 0)).isFalse();
    }
  }

  @Test
  void aTimeBudgetAllowsForParallelRunsAndScalesByTheLevelsCosts() {
    try (FakeStudy study =
        new FakeStudy(
            folder,
            "levels=[{name: a, cost: 1}, {name: b, cost: 3}]",
            "executor.parallel=2",
            "budget.time=150min")) {
      assertThat(fits(study, 1)).as("before any time is known").isTrue();
      study.end(study.propose(0.1), Y, 3600);
      assertThat(fits(study, 0, 0, 0, 0)).isTrue();
      assertThat(fits(study, 0, 0, 0, 0, 0, 0)).isFalse();
      assertThat(fits(study, 1)).as("three hours, which two workers cannot share").isFalse();
    }
  }

  @Test
  void whateverIsAdmittedStaysWithinTheBudgetAndLeavesNoRoom() {
    SplittableRandom random = new SplittableRandom(1);
    int[] cents = {7, 30, 110};
    for (int trial = 0; trial < 20; trial++) {
      int limit = random.nextInt(10, 900);
      try (FakeStudy study =
          new FakeStudy(
              folder.resolve("trial" + trial),
              "levels=[{name: a, cost: 0.07}, {name: b, cost: 0.3}, {name: c, cost: 1.1}]",
              "budget.cost=" + limit / 100.0)) {
        for (int left = limit; left >= cents[0]; ) {
          int level = random.nextInt(3);
          assertThat(fits(study, level)).isEqualTo(cents[level] <= left);
          if (cents[level] <= left) {
            left -= cents[level];
            RunRecord run = study.propose(Run.Purpose.TRAINING, level, 0.5);
            if (random.nextBoolean()) {
              study.end(run, random.nextBoolean() ? Y : Map.of(), 1);
            }
          }
        }
        assertThat(fits(study, 0)).isFalse();
      }
    }
  }
}
