package org.sonde.engine.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.api.problem.Run;
import org.sonde.engine.Workflows;
import org.sonde.engine.journal.RunRecord;

class ImportedRowsTest {
  @TempDir Path folder;

  private Path data(String lines) {
    return Workflows.write(folder.resolve("old.csv"), lines.replace('~', '\n'));
  }

  private FakeStudy importing(String lines) {
    data(lines);
    return new FakeStudy(folder, "data=old.csv");
  }

  private void resume(FakeStudy study, String lines) {
    data(lines);
    study.resume();
  }

  @Test
  void rowsAreKnownByTheirValuesAndOnlyNewOnesJoin() {
    try (FakeStudy study = importing("x,y~0.1,1~0.2,N/A")) {
      resume(study, "y;x~3;0,3~;0,2~1,0;0,10~1;0,1");
      assertThat(study.ledger.runs())
          .extracting(run -> run.inputs()[0] + " " + run.status())
          .containsExactly("0.1 OK", "0.2 FAILED", "0.3 OK", "0.1 OK");
      assertThat(study.ledger.tally().calls()).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"x,y~0.1,1", "x,y~0.1,1~0.2,5", "x,y~0.1,1~0.25,2"})
  void aRowMayGoOrChangeOnlyOnceItsRunIsExcluded(String changed) {
    try (FakeStudy study = importing("x,y~0.1,1~0.2,2")) {
      assertThatThrownBy(() -> resume(study, changed))
          .hasMessageContainingAll("the row imported as run 2, at [0.2]", "sonde exclude");
      assertThat(study.ledger.runs()).hasSize(2);
      study.revision().exclude(List.of(2), true);
      study.resume();
      assertThat(study.ledger.runs())
          .filteredOn(run -> !run.excluded())
          .hasSize(changed.split("~").length - 1);
    }
  }

  @Test
  void aCorrectedRunMatchesItsRowWhetherOrNotThatWasCorrectedToo() {
    try (FakeStudy study = importing("x,y~0.1,1")) {
      study.revision().tell(study.table("_run,x,y~1,0.15,4"), true);
      study.resume();
      resume(study, "x,y~0.15,4");
      assertThat(study.ledger.runs())
          .extracting(run -> run.outputs().get("y"))
          .containsExactly(4.0);
    }
  }

  @Test
  void aRowsStatusCountsOnlyWhenItChanges() {
    try (FakeStudy study = importing("x,y,_status~0.1,1,excluded~0.2,2,ok")) {
      assertThat(study.ledger.runs()).extracting(RunRecord::excluded).containsExactly(true, false);
      study.revision().exclude(List.of(1), false);
      study.revision().exclude(List.of(2), true);
      study.resume();
      assertThat(study.ledger.runs()).extracting(RunRecord::excluded).containsExactly(false, true);

      resume(study, "x,y,_status~0.1,1,ok~0.2,2,excluded");
      resume(study, "x,y,_status~0.1,1,excluded~0.2,2,ok");
      assertThat(study.ledger.runs()).extracting(RunRecord::excluded).containsExactly(true, false);
    }
  }

  @Test
  void aSummaryRowThatAnEarlierReleaseImportedIsNamedUntilItIsExcluded() {
    try (FakeStudy study = importing("x,y~0.1,1~0.5,3")) {
      List<Run> rows = study.workflow.data();
      ImportedRows matched =
          new ImportedRows(
              rows.subList(0, 1), rows.subList(1, 2), study.ledger, List.of("y"), List.of("y"));
      assertThat(matched.conflict(study.workflow.problem().domain())).isEmpty();
      assertThat(matched.warnings()).singleElement().asString().endsWith("sonde exclude STUDY 2");
      study.revision().exclude(List.of(2), true);
      assertThat(matched.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aRepeatedRowMayGoWhicheverOfItsRunsWasExcluded(int excluded) {
    try (FakeStudy study = importing("x,y~0.1,1~0.1,1~0.1,1")) {
      study.revision().exclude(List.of(excluded), true);
      resume(study, "x,y~0.1,1~0.1,1");
      resume(study, "x,y,_status~0.1,1,excluded~0.1,1,ok~0.1,1,ok");
      study.resume();
      assertThat(study.ledger.runs())
          .hasSize(3)
          .filteredOn(RunRecord::excluded)
          .containsExactly(study.run(excluded));
    }
  }
}
