package org.sonde.engine.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.BadInputException;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.journal.Status;

class AdditionsTest {
  @TempDir Path folder;
  private FakeStudy study;

  @BeforeEach
  void start() {
    study =
        new FakeStudy(
            folder,
            "inputs={x: {range: [0, 1], decimals: 1}, n: {range: [1, 9], integer: true}}",
            "region=[x * n <= 4.4]",
            "levels=[{name: rough, cost: 1}, {name: fine, cost: 4}]",
            "budget.cost=9");
  }

  @AfterEach
  void stop() {
    study.close();
  }

  private void add(String table) {
    study.notices.clear();
    study.revision().add(study.table(table));
  }

  @Test
  void rowsAreQueuedRoundedAtTheirLevelOrElseTheTopOne() {
    add("n,x,_level~2,0.72,rough");
    add("x,n~0.1,3");
    assertThat(study.ledger.pending())
        .allMatch(RunRecord::added)
        .extracting(run -> run.id() + " " + run.level() + " " + Arrays.toString(run.inputs()))
        .containsExactly("1 0 [0.7, 2.0]", "2 1 [0.1, 3.0]");
    assertThat(study.ledger.status()).isEqualTo(Status.WAITING);
  }

  @Test
  void repeatingTheCommandQueuesOnlyWhatIsNew() {
    add("x,n~0.1,1~0.1,1");
    assertThat(study.notices).containsExactly("queued runs 1 to 2");
    add("x,n~0.1,1~0.1,1");
    assertThat(study.notices).containsExactly("left out 2 rows that an earlier 'add' queued");
    add("x,n~0.1,1~0.1,1~0.1,1");
    assertThat(study.ledger.pending()).hasSize(3);
    assertThat(study.notices).last().asString().contains("beyond the budget");
  }

  @Test
  void aPointThatHasAResultIsRunAgainWithANotice() {
    add("x,n,_level~0.1,1,rough~0.2,1,rough");
    study.end(study.run(1), Map.of("y", 1.0), 0);
    study.end(study.run(2), Map.of(), 0);
    add("x,n,_level~0.1,1,rough~0.2,1,rough");
    assertThat(study.notices)
        .containsExactly(
            "the study already has a run at 1 point of these, to be run again",
            "queued runs 3 to 4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      x,n~0.3,1~2,1 | table.csv:3: this row lies outside
      x,n~0.9,9 | outside the inputs' ranges or the region
      x,n~0.48,9 | outside the inputs' ranges or the region
      x,n~0.3,1.5 | n is an integer
      x,n,_level~0.3,1,ruogh | did you mean 'rough'?
      x~0.3 | no column
      x,n | a header but no rows
      """)
  void aFaultyTableAddsNothing(String table, String message) {
    assertThatThrownBy(() -> add(table))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
    assertThat(study.ledger.runs()).isEmpty();
  }

  @Test
  void rowsThatAlreadyHaveResultsAreNotPaidForUnawares() {
    add("x,n,y~0.1,1,");
    assertThat(study.notices).containsExactly("queued run 1");
    add("x,n,y~0.2,1,3.5");
    assertThat(study.notices.get(0)).contains("results in 1 row", "under 'data'");
  }
}
