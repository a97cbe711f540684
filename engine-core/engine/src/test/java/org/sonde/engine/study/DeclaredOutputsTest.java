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
import org.sonde.api.BadInputException;
import org.sonde.api.model.Parameters;
import org.sonde.api.problem.Run;
import org.sonde.api.step.Forecast;
import org.sonde.engine.Workflows;
import org.sonde.engine.journal.Events;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.plugin.EngineFault;
import org.sonde.engine.table.RunTable;
import org.sonde.engine.workflow.Workflow;

/** Formulas, scales and units in a study's journal, as they are told, imported and changed. */
class DeclaredOutputsTest {
  private static final String RATIO = "outputs={a: , b: , r: {formula: x * a / b}}";

  @TempDir Path folder;

  private Path data(String lines) {
    return Workflows.write(folder.resolve("old.csv"), lines.replace('~', '\n'));
  }

  private static List<String> warnings(FakeStudy study) {
    return Warnings.of(study.ledger, study.workflow.problem(), false);
  }

  @Test
  void aFormulaFollowsEveryChangeAndIsNeverJournalled() {
    try (FakeStudy study = new FakeStudy(folder, "outputs=[a, b]")) {
      RunRecord run = study.propose(0.5);
      study.end(run, Map.of("a", 8.0, "b", 2.0), 1);
      study.resume(RATIO);
      assertThat(run.outputs()).containsEntry("r", 2.0);

      study.revision().tell(study.table("_run,x,b,r~1,0.25,4,2"), true);
      assertThat(run.outputs()).containsEntry("r", 0.5);
      assertThat(study.notices).anyMatch(notice -> notice.contains("gives 'r' as 2"));
      assertThat(Ledger.read(folder).ended().get(0).outputs()).isEqualTo(run.outputs());

      study.resume("outputs=[a, b, r]");
      assertThat(run.outputs()).containsOnlyKeys("a", "b");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "outputs.r.formula=a - b | a b | a b",
        "outputs.b.scale=log | a r | a r",
        "outputs.r.unit=mm | a b r | a b r",
        "outputs.a.scale=linear | '' | b r",
        "outputs.more.formula=2 * r | a b r | a b r"
      })
  void aChangeDropsTheFitsAndForecastsThatItOutdates(String change, String fits, String forecasts) {
    try (FakeStudy study = new FakeStudy(folder, RATIO, "goal=minimize")) {
      Forecast.Belief belief = new Forecast.Belief(1, 1);
      Forecast said = new Forecast("", Map.of("a", belief, "b", belief, "r", belief));
      study.book.record(
          Events.proposed(
              0, Run.Purpose.TRAINING, List.of(Events.site(1, 0, new double[] {0.5}, said))));
      study.end(study.run(1), Map.of("a", 8.0, "b", 2.0), 1);
      List<String> outputs = List.of("a", "b", "r");
      outputs.forEach(name -> study.book.record(Events.fitted("gp", name, 1, Parameters.NONE)));

      study.resume(change);
      Ledger replayed = Ledger.read(folder);
      assertThat(
              String.join(
                  " ",
                  outputs.stream().filter(name -> replayed.fit("gp", name).isPresent()).toList()))
          .isEqualTo(fits);
      assertThat(replayed.ended().get(0).forecast().orElseThrow().predicted())
          .containsOnlyKeys(forecasts.split(" ", -1));
    }
  }

  @Test
  void aSheetCanBeToldAgainAfterOneOfItsColumnsBecameAFormula() {
    try (FakeStudy study = new FakeStudy(folder, "outputs=[a, b, r]")) {
      study.propose(0.5);
      study.propose(1);
      study.revision().tell(study.table("_run,a,b,r~1,8,2,2"), false);
      study.resume(RATIO);
      study.revision().tell(study.table("_run,a,b,r~1,8,2,2~2,3,0,#DIV/0!"), false);
      assertThat(study.run(2).outputs()).containsOnlyKeys("a", "b");
      assertThat(warnings(study))
          .containsExactly(
              "'r' has no finite value in 1 of the 2 runs that succeeded. In run 2, x * a / b is infinite at x = 1, a = 3, b = 0.");
    }
  }

  @Test
  void importedRunsGainTheColumnsThatANewFormulaNeeds() {
    data("x,a,b,r~0.5,8,2,2~1,,4,~0.25,6,3,0.5");
    try (FakeStudy study = new FakeStudy(folder, "data=old.csv", "outputs=[a, r]")) {
      study.revision().tell(study.table("_run,a~3,12"), true);
      study.resume(RATIO);
      study.resume(RATIO, "outputs.r.unit=m");
      assertThat(study.ledger.runs())
          .extracting(RunRecord::outputs)
          .containsExactly(
              Map.of("a", 8.0, "b", 2.0, "r", 2.0),
              Map.of("b", 4.0),
              Map.of("a", 12.0, "b", 3.0, "r", 1.0));
      assertThat(study.run(2).status()).isEqualTo(Run.Status.OK);
    }
  }

  @Test
  void aTablesColumnOfAFormulaIsIgnoredWithAWarningIfItDisagrees() {
    data("x,a,b,r~0.5,8,3,1.333~1,8,2,7");
    try (FakeStudy study = new FakeStudy(folder, "data=old.csv", RATIO)) {
      assertThat(study.run(2).given()).containsOnlyKeys("a", "b");
      assertThat(study.workflow.data().get(1).outputs()).containsEntry("r", 4.0);
      assertThat(warnings(study))
          .singleElement()
          .asString()
          .contains("line 3 of old.csv", "gives 4");
    }
  }

  @Test
  void aColumnInAnotherUnitIsRefused() {
    Path table = data("_run,x,y [m]~1,0.5,1");
    assertThatThrownBy(() -> Workflows.load(folder, "data=old.csv", "outputs.y.unit=mm"))
        .hasMessageContaining("'y' is in m here but in mm");
    try (FakeStudy study = new FakeStudy(folder, "outputs.y.unit=mm")) {
      study.propose(0.5);
      assertThatThrownBy(() -> study.revision().tell(table, false))
          .hasMessageContaining("'y' is in m here");
      study.resume("outputs.y.unit=m");
      study.revision().tell(table, false);
      assertThat(study.notices).anyMatch(notice -> notice.contains("from mm to m"));
      assertThat(study.run(1).outputs()).containsEntry("y", 1.0);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, scale", "-2.5, exclude"})
  void aValueOffTheLogScaleIsKeptButStopsTheStudyUntilItIsDealtWith(String value, String remedy) {
    try (FakeStudy study = new FakeStudy(folder, "outputs.y.scale=log")) {
      RunRecord run = study.propose(0.5);
      study.end(run, Map.of("y", Double.valueOf(value)), 1);
      assertThat(run.recorded()).containsKey("y");
      assertThat(run.outputs()).isEmpty();
      assertThatThrownBy(new ScaleCheck(study.workflow.problem(), study.ledger)::enforce)
          .isInstanceOf(EngineFault.class)
          .hasMessageContainingAll("run 1", "'y' is " + value, "scale: auto");
      assertThat(warnings(study)).singleElement().asString().contains("scale: log");

      if (remedy.equals("scale")) {
        study.resume("outputs.y.scale=linear");
        assertThat(run.outputs()).containsKey("y");
        assertThatThrownBy(study::resume)
            .isInstanceOf(BadInputException.class)
            .hasMessageContaining("run 1");
      } else {
        study.revision().exclude(List.of(1), true);
      }
      new ScaleCheck(study.workflow.problem(), study.ledger).enforce();
      assertThat(warnings(study)).isEmpty();
    }
  }

  @Test
  void aTableIsRefusedAtItsFirstValueOffTheLogScale() {
    Path table = data("x,a,b,_status~0.1,-1,1,excluded~0.2,1,1,ok~0.5,-4,1,ok");
    Workflow workflow = Workflows.load(folder, "data=old.csv", RATIO, "outputs.r.scale=log");
    assertThatThrownBy(workflow.extensions()::refuseAsNew)
        .hasMessageContainingAll("old.csv:4", "'r' is -2");
    assertThatThrownBy(() -> RunTable.runs(table, workflow.problem()))
        .hasMessageContaining("old.csv:4");
  }
}
