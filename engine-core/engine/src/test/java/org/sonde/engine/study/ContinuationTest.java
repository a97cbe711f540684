package org.sonde.engine.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.api.BadInputException;
import org.sonde.engine.Workflows;
import org.sonde.engine.execution.Task;
import org.sonde.engine.journal.Events;
import org.sonde.engine.journal.Journal;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.Tree;

/** Which changes of a workflow a study follows, and how it names those that it cannot. */
class ContinuationTest {
  private static final Map<String, Double> Y = Map.of("y", 1.0);

  @TempDir Path folder;

  /** One run has ended, at x = -0.5. */
  private FakeStudy begun() {
    FakeStudy study =
        new FakeStudy(
            folder,
            "inputs.x={range: [-1, 1], unit: m}",
            "outputs=[y, z]",
            "simulator=solver",
            "pipeline=[grid, look]");
    study.end(study.propose(-0.5), Y, 0);
    return study;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      seed=2 | seed changed from 1 to 2
      inputs.w=[0, 1] | inputs changed from x to [x, w]
      levels=[{name: fine, cost: 1}] | levels changed from top to fine
      simulator.mesh=20 | simulator.mesh changed from 10 to 20
      simulator=lab | simulator.use changed from solver to lab
      outputs=[z, y] | outputs changed their order
      inputs.x={range: [0.1, 1], scale: log} | inputs.x has a log scale now, but in run 1 it is -0.5
      inputs.x={range: [-1, 1], integer: true} | inputs.x is an integer now, but in run 1 it is -0.5
      inputs.x={range: [-1000, 1000], unit: mm} | changed its unit from m to mm
      pipeline=[look, grid] | moved to pipeline.1, where it would make its runs again
      """)
  void aChangeThatTheRunsCannotFollowIsRefusedBeforeAnythingIsWritten(String change, String message)
      throws IOException {
    try (FakeStudy study = begun()) {
      String journal = Files.readString(folder.resolve(Journal.FILE));
      assertThatThrownBy(() -> study.resume(change))
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll(message, "runs.csv under 'data'");
      assertThat(folder.resolve(Journal.FILE)).hasContent(journal);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "budget.runs=50",
        "goal=minimize",
        "simulator.patience=9",
        "executor.parallel=3",
        "outputs=[y, z, w]",
        "inputs.x.range=[0, 5]",
        "inputs.x.unit=metre",
        "region=[x > 0]",
        "pipeline=[look]",
        "pipeline=[grid, grid]"
      })
  void anyOtherChangeKeepsTheRunsAndStartsThePipelineAgain(String change) {
    try (FakeStudy study = begun()) {
      study.book.record(Events.advanced(1));
      study.resume();
      assertThat(study.ledger.step()).as("with no change").isEqualTo(1);
      study.resume(change);
      assertThat(study.ledger.step()).isZero();
      assertThat(Json.line(study.ledger.workflow())).isEqualTo(Json.line(study.workflow.filled()));
      assertThat(study.run(1).outputs()).isEqualTo(Y);
    }
  }

  @Test
  void anythingMayChangeUntilARunIsProposedAndAFruitlessStudyMayBeRemoved() {
    try (FakeStudy study = new FakeStudy(folder)) {
      study.resume("seed=2", "simulator=solver");
      study.end(study.propose(0.5), Map.of(), 0);
      assertThatThrownBy(study::resume).hasMessageContaining("None of its runs has succeeded");
      study.book.record(Events.started(study.propose(0.6).id()));
      assertThatThrownBy(study::resume).hasMessageNotContaining("remove");
    }
  }

  @Test
  void aChangedFileIsNamedEvenInsideAFolder() throws IOException {
    for (String name : List.of("case/mesh", "case/wall", "case/inlet", "model.sh")) {
      Workflows.write(folder.resolve(name), "1");
    }
    try (FakeStudy study =
        new FakeStudy(folder, "simulator={use: solver, files: [case, model.sh]}")) {
      study.propose(0.5);
      for (String name : List.of("case/wall", "case/outlet", "model.sh")) {
        Workflows.write(folder.resolve(name), "2");
      }
      Files.delete(folder.resolve("case/inlet"));
      assertThatThrownBy(study::resume)
          .hasMessageContainingAll(
              "simulator.files: case/wall has changed",
              "simulator.files: case/outlet is new",
              "simulator.files: case/inlet is gone",
              "simulator.files: model.sh has changed")
          .hasMessageNotContainingAny("case/mesh", "content");
    }
  }

  @Test
  void anIdentityIgnoresTheFolderAndWhatOnlyTheFirstReleaseKept() {
    List<Tree> identities = new ArrayList<>();
    for (String home : List.of("here", "there")) {
      Workflows.write(folder.resolve(home + "/case/mesh"), "1");
      identities.add(
          Identity.of(
              Workflows.load(folder.resolve(home), "simulator={use: solver, files: case}")));
    }
    Tree old = identities.get(0).with("inputs.x", "[0, 9]").with("region", "x < 3");
    old.entries().remove("members");
    assertThat(Identity.changes(old, identities.get(1))).isEmpty();

    Tree dataOnly = new Tree().with("seed", "1").with("inputs", "x").with("levels", "top");
    assertThat(Identity.changes(dataOnly, old)).isEmpty();
    assertThat(Identity.changes(old, dataOnly)).isNotEmpty();
  }

  @Test
  void aNarrowingWithdrawsOnlyRunsOnWhichNothingWasSpent() {
    try (FakeStudy study = begun()) {
      study.book.record(Events.started(study.propose(-0.4).id()));
      study.book.record(Events.retried(study.propose(-0.3).id(), 1, 0, "crashed"));
      study.propose(-0.2);
      study.propose(0.2);
      study.resume("inputs.x.range=[0, 1]");
      assertThat(study.ledger.runs()).extracting(RunRecord::id).containsExactly(1, 2, 3, 5);
      assertThat(study.notices).singleElement().asString().contains("leave out 3 runs");
    }
  }

  @Test
  void runsJournalledWithDigitsThatTheSimulatorNeverGotAreRounded() {
    try (FakeStudy study = new FakeStudy(folder, "simulator=solver")) {
      study.end(study.propose(0.123), Y, 0);
      study.propose(0.678);
      study.resume("simulator.decimals=1");
      assertThat(study.ledger.runs()).extracting(run -> run.inputs()[0]).containsExactly(0.1, 0.7);
      assertThat(Dispatcher.task(study.workflow, study.run(2)))
          .as("the job under way is still found")
          .usingRecursiveComparison()
          .isEqualTo(Task.of(study.workflow.problem(), 1, 2, 0, new double[] {0.678}, 1));
    }
  }

  @Test
  void aCorrectionKeepsOnlyTheInputsThatItChangedFromBeingRounded() {
    try (FakeStudy study = new FakeStudy(folder, "simulator=solver", "inputs.w=[0, 1]")) {
      study.end(study.propose(0.123, 0.456), Y, 0);
      study.revision().tell(study.table("_run,x,y~1,0.25,3"), true);
      study.resume("simulator.decimals=1");
      assertThat(study.run(1).inputs()).containsExactly(0.25, 0.5);
    }
  }

  @Test
  void anAddedRunIsNeverWithdrawnInSilence() {
    try (FakeStudy study = new FakeStudy(folder)) {
      study.revision().add(study.table("x~0.9~0.1"));
      study.resume("region=[x < 0.5]");
      assertThat(study.ledger.pending()).containsExactly(study.run(2));
      assertThat(study.notices).last().asString().contains("withdrew the added run 1");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {choices: {a: {e: 1}, b: {e: 2.0}, c: {e: 3}}} |
      {choices: {z: {e: 7, f: 0}, b: {e: 2, f: 1}}} |
      {choices: {b: {e: 2}, a: {e: 1}}} | moved or dropped 'b', which run 1 used
      {choices: {a: {e: 1}, b: {e: 3}}} | changed 'e' of 'b' from 2 to 3
      [0, 1] | was a choice, and is a number
      """)
  void choicesMayChangeWhileThoseThatWereRunKeepTheirMeaning(String input, String refusal) {
    try (FakeStudy study = new FakeStudy(folder, "inputs.x={choices: {a: {e: 1}, b: {e: 2}}}")) {
      study.end(study.propose(1), Y, 0);
      if (refusal == null) {
        study.resume("inputs.x=" + input);
        assertThat(study.book.ledger().ended().get(0).inputs()).containsExactly(1);
      } else {
        assertThatThrownBy(() -> study.resume("inputs.x=" + input)).hasMessageContaining(refusal);
      }
    }
  }
}
