package org.sonde.engine.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.BadInputException;
import org.sonde.api.problem.Run;
import org.sonde.engine.Workflows;
import org.sonde.engine.emulator.EmulatorFile;
import org.sonde.engine.journal.Journal;
import org.sonde.engine.journal.RunRecord;

/** Runs 1 and 2 have succeeded, run 3 has failed, and run 4 is pending. */
class ResultsTableTest {
  @TempDir Path folder;
  private FakeStudy study;

  @BeforeEach
  void start() {
    study =
        new FakeStudy(
            folder,
            "inputs.x={range: [0, 1], unit: g}",
            "outputs=[y, z]",
            "levels=[{name: lab, cost: measured}, {name: plant, cost: 50}]");
    study.end(study.propose(0.1), Map.of("y", 1.0, "z", 1 / 3.0), 10);
    study.end(study.propose(Run.Purpose.TRAINING, 1, 0.2), Map.of("y", 2.0), 10);
    study.end(study.propose(0.3), Map.of(), 1);
    study.propose(0.412345);
  }

  @AfterEach
  void stop() {
    study.close();
  }

  private void tell(String table) {
    study.revision().tell(study.table(table), false);
  }

  private void replace(String table) {
    study.revision().tell(study.table(table), true);
  }

  @Test
  void aResultEndsItsRunOnceAndABlankRowIsNoneYet() {
    tell("_run,y,z,_seconds~4,,,");
    assertThat(study.ledger.pending()).hasSize(1);
    tell("_run;y;_seconds~4;0,5;7~4;0,5;7");
    tell("_run,y~4,0.5");
    assertThat(study.run(4).outputs()).containsExactly(entry("y", 0.5));
    assertThat(study.ledger.tally().cost()).isEqualByComparingTo("68");
    assertThat(study.notices)
        .containsExactly("took 0 new results", "took 1 new result", "took 0 new results");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      false | _run,y,_seconds~4,1,1~2,2.5, | :3: run 2 was already told as
      false | _run,y,_seconds~4,1,1~4,2,1 | contradicts
      true | _run,y~1,5~1,6 | correct or remove the row
      false | _run,y~99,1 | no run 99
      true | _run,y~1.5,1 | no run 1.5
      false | _run,x,y,_seconds~4,0.5,1,1 | run 4 has x = 0.412345, not 0.5; if that is what was run, give --replace
      true | _run,_level,y~1,plant,1 | run 1 is at level lab
      true | _run,x (kg),y~1,0.5,1 | is in kg
      false | _run,y~4,1 | a level whose cost is measured needs it
      true | _run,y,_seconds~1,1,-2 | _seconds must be
      true | _run,y,_status~2,9,~1,1,excluded | use 'sonde exclude' on run 1
      true | _run,y,_status~1,1,good | _status must be ok, failed or excluded
      true | x,y~0.1,1 | _run
      """)
  void aFaultyTableIsNamedAndNothingIsTaken(boolean replace, String table, String message)
      throws IOException {
    String journal = Files.readString(folder.resolve(Journal.FILE));
    assertThatThrownBy(() -> study.revision().tell(study.table(table), replace))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("table.csv", message);
    assertThat(folder.resolve(Journal.FILE)).hasContent(journal);
  }

  @Test
  void onlyItsSimulatorEndsARunThatIsNotManual() {
    Path table = study.table("_run,y,_seconds~4,1,1");
    assertThatThrownBy(
            () -> new ResultsTable(table, study.workflow.problem(), study.ledger, true, false))
        .hasMessageContaining("run 4 has not ended");
  }

  @Test
  void roundedInputsAreTakenOnlyOnRequest() {
    tell("_run,x,y,_seconds~4,0.412,1,1");
    assertThat(study.run(4).inputs()).containsExactly(0.412345);
    assertThat(study.notices.get(0)).contains("rounds the inputs of 1 run", "--replace");
    replace("_run,x,y,_seconds~4,0.412,1,1");
    assertThat(study.run(4).inputs()).containsExactly(0.412);
  }

  @Test
  void aPendingRunEndsWhereItWasReallyMade() {
    replace("_run,x,y,_seconds~4,1.5,1,1");
    assertThat(study.run(4).inputs()).containsExactly(1.5);
    assertThat(study.run(4).corrected()).isFalse();
    assertThat(study.notices.get(0)).contains("run 4 lies outside");
  }

  @Test
  void aCorrectionChangesOnlyWhatItHasColumnsFor() {
    replace("_run,y,_seconds~1,5,40~2,,30");
    assertThat(study.run(1).outputs()).containsOnly(entry("y", 5.0), entry("z", 1 / 3.0));
    assertThat(study.run(2).outputs()).containsOnly(entry("y", 2.0));
    assertThat(study.ledger.runs())
        .as("only a measured cost follows the time")
        .extracting(RunRecord::cost)
        .containsExactly(40.0, 50.0, 1.0, 0.0);
    replace("_run,y,z~1,5,");
    assertThat(study.run(1).outputs()).containsOnlyKeys("y");
  }

  @Test
  void aCorrectionCanFailARunOrReviveOne() {
    replace("_run,y,_status,_message~1,1,failed,spilt~3,4,ok,crashed");
    assertThat(study.ledger.ended())
        .extracting(run -> run.status() + " " + run.message())
        .containsExactly("FAILED spilt", "OK ", "OK ");
  }

  @Test
  void theStudysOwnTableChangesNothingEvenAtFifteenDigits() throws IOException {
    study.revision().exclude(List.of(2), true);
    String own = Files.readString(folder.resolve(StudyFiles.RUNS));
    assertThat(own).contains("0.3333333333333333");
    replace(own.replace("0.3333333333333333", "0.333333333333333"));
    assertThat(study.ledger.runs()).noneMatch(RunRecord::corrected);
    assertThat(study.notices)
        .containsExactly("excluded 1 run", "took 0 new results and 0 corrections");
  }

  @Test
  void aCorrectionRemovesTheFittedFilesAndRewritesTheTable() {
    Path emulator = Workflows.write(folder.resolve(EmulatorFile.FILE), "old");
    Path report = Workflows.write(folder.resolve(Pages.FILE), "old");
    replace("_run,y~1,1");
    assertThat(emulator).exists();
    replace("_run,y~1,77");
    assertThat(emulator).doesNotExist();
    assertThat(report).doesNotExist();
    assertThat(folder.resolve(StudyFiles.RUNS)).content().contains("1,lab,ok,10,0.1,77,");
  }

  @Test
  void aTimeAloneCanBeCorrectedAndTheEarlierOneIsShown() {
    replace("_run,_seconds~1,25");
    assertThat(study.run(1).cost()).isEqualTo(25);
    assertThat(study.notices.get(0)).matches("run 1 was .* in 10 s, and is now .* in 25 s");
  }

  @Test
  void everyEarlierResultIsShownSoThatAllCanBeUndone() {
    StringBuilder table = new StringBuilder("_run,y");
    for (int i = 0; i < 25; i++) {
      RunRecord run = study.propose(0.5);
      study.end(run, Map.of("y", 1.0), 1);
      table.append('~').append(run.id()).append(",2");
    }
    replace(table.toString());
    assertThat(study.notices).filteredOn(notice -> notice.contains(" was ")).hasSize(25);
  }

  @Test
  void anEditThatTheStatusOverrulesIsNamed() {
    study.revision().exclude(List.of(1, 2), true);
    study.notices.clear();
    replace("_run,_status,y~1,excluded,8~2,ok,2~3,failed,7");
    assertThat(study.run(3).outputs()).isEmpty();
    assertThat(String.join("\n", study.notices))
        .contains(
            "run 1 stays excluded; take it back with: sonde exclude STUDY 1 --undo",
            "run 2 stays excluded",
            "run 3 stays failed, as its _status says; set that to ok");
  }
}
