package org.sonde.engine.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sonde.api.model.Parameters;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Run;
import org.sonde.engine.Workflows;
import org.sonde.engine.text.Tree;

/** What each event means. Runs 1 and 2 are proposed at the start. */
class LedgerTest {
  private static final Map<String, Double> Y = Map.of("y", 1.0);

  private final Ledger ledger = new Ledger();

  static Tree workflow(String goal, int runs, String... warnings) {
    return Events.workflow(
        new Tree()
            .with("goal", goal)
            .with("budget", Map.of("runs", runs))
            .with("pipeline", List.of(Map.of("use", "sample"))),
        Path.of("/home"),
        new Tree().with("seed", "1"),
        List.of(warnings),
        Goal.of("y", List.of(), List.of(), List.of()));
  }

  static Tree site(int run, double x) {
    return Events.site(run, 0, new double[] {x});
  }

  private static Tree correction(int run, Map<String, Double> outputs, double seconds) {
    return Events.corrected(
        List.of(Events.correction(run, new double[] {0.9}, outputs, seconds, seconds, "")));
  }

  private void apply(Tree... events) {
    for (Tree event : events) {
      ledger.apply(event.with("clock", new double[] {3, 2}));
    }
  }

  private RunRecord run(int id) {
    return ledger.find(id).orElseThrow();
  }

  @BeforeEach
  void propose() {
    apply(
        workflow("emulate", 9, "doubtful"),
        Events.proposed(0, Run.Purpose.TRAINING, List.of(site(1, 0.1), site(2, 0.2))));
  }

  @Test
  void aRunWaitsIsLostFreeOfChargeAndPaysForEachAttempt() {
    apply(Events.started(1), Events.waiting(1, "queued"));
    assertThat(run(1)).returns(true, RunRecord::started).returns("queued", RunRecord::message);
    apply(Events.requeued(1, "node lost"));
    assertThat(run(1)).returns(false, RunRecord::started).returns(0, RunRecord::paidAttempts);
    apply(Events.retried(1, 2, 5, "crashed"));
    assertThat(ledger.pending()).contains(run(1));
    apply(Events.ended(1, Y, 2, 7, ""));
    assertThat(run(1))
        .returns(Run.Status.OK, RunRecord::status)
        .returns(2, RunRecord::paidAttempts)
        .returns(4.0, RunRecord::cost)
        .returns(12.0, RunRecord::seconds)
        .returns("", RunRecord::message);
    assertThat(ledger.tally().calls()).isEqualTo(2);
  }

  @Test
  void runsAreListedByNumberAndAsTheyEndedAndValidationIsNotFitted() {
    apply(
        Events.proposed(1, Run.Purpose.VALIDATION, List.of(site(3, 0.3))),
        Events.ended(3, Y, 1, 1, ""),
        Events.ended(2, Map.of(), 1, 1, "crashed"),
        Events.ended(1, Y, 1, 1, ""));
    assertThat(ledger.runs()).extracting(RunRecord::id).containsExactly(1, 2, 3);
    assertThat(ledger.ended()).extracting(RunRecord::id).containsExactly(3, 2, 1);
    assertThat(ledger.fitted()).extracting(RunRecord::id).containsExactly(2, 1);
    assertThat(ledger.proposers()).containsExactly(entry(0, "sample"));
    assertThat(ledger.tally().cost()).isEqualByComparingTo("2");
    assertThat(ledger.tally().seconds()).isEqualTo(3);
  }

  @Test
  void aWithdrawnRunsNumberIsNotGivenOutAgain() {
    apply(Events.withdrawn(2));
    assertThat(ledger.runs()).containsExactlyElementsOf(ledger.pending()).containsExactly(run(1));
    assertThat(ledger.lastId()).isEqualTo(2);
  }

  @Test
  void anImpossibleEventIsRefused() {
    apply(Events.ended(1, Y, 1, 1, ""));
    assertThatThrownBy(() -> apply(Events.ended(1, Y, 1, 1, ""))).hasMessage("run 1 ends twice");
    assertThatThrownBy(() -> apply(Events.started(3))).hasMessageContaining("never proposed");
    assertThatThrownBy(() -> apply(new Tree().with("event", "dreamt")))
        .hasMessageContaining("unknown to this version");
    assertThatThrownBy(() -> apply(Events.header().with("format", Events.FORMAT + 1)))
        .hasMessageContaining("upgrade");
    assertThat(ledger.tally().calls()).isEqualTo(1);
  }

  static Stream<Arguments> changes() {
    return Stream.of(
        Arguments.of(workflow("emulate", 20, "doubtful"), true, false),
        Arguments.of(workflow("minimize", 9, "doubtful"), true, true),
        Arguments.of(Events.added(List.of(site(3, 0.3))), true, false),
        Arguments.of(correction(1, Y, 1), true, true),
        Arguments.of(Events.rounded(List.of(site(1, 0))), true, true),
        Arguments.of(Events.excluded(List.of(1), true), true, true),
        Arguments.of(Events.excluded(List.of(1), false), true, true),
        Arguments.of(Events.reread(1, Y, ""), false, true),
        Arguments.of(Events.ended(2, Y, 1, 1, ""), false, false));
  }

  @ParameterizedTest
  @MethodSource("changes")
  void aChangeVoidsWhatRestedOnIt(Tree change, boolean findings, boolean fits) {
    apply(
        Events.ended(1, Y, 1, 1, ""),
        Events.fitted("gp", "y", 1, new Parameters(Map.of("length", new double[] {2}))),
        Events.published("answer", 42),
        Events.warned("poor"),
        Events.advanced(2),
        change);
    assertThat(ledger.fit("gp", "y").isEmpty()).isEqualTo(fits);
    assertThat(ledger.step()).isEqualTo(findings ? 0 : 2);
    assertThat(ledger.published().has("answer")).isEqualTo(!findings);
    assertThat(ledger.warnings())
        .isEqualTo(findings ? List.of("doubtful") : List.of("doubtful", "poor"));
  }

  @Test
  void aStopHoldsUntilTheNextEngineOpensTheStudy() {
    apply(
        Events.opened(new Tree().with("sonde", "1").with("java", "17")),
        Events.noted(new Tree().with("algebra", "plain")),
        Events.stopped(Status.FAILED, "no licence", List.of("doubtful", "rough")));
    assertThat(ledger)
        .returns(Status.FAILED, Ledger::status)
        .returns("no licence", Ledger::message);
    assertThat(ledger.warnings()).containsExactly("doubtful", "rough");
    apply(Events.opened(new Tree().with("sonde", "2")));
    assertThat(ledger).returns(Status.RUNNING, Ledger::status).returns("", Ledger::message);
    assertThat(ledger.warnings()).containsExactly("doubtful");
    assertThat(ledger.provenance().entries())
        .isEqualTo(Map.of("sonde", "2", "java", "17", "algebra", "plain"));
  }

  @Test
  void failuresAreForgivenOnceTheyHaveStoppedTheStudyOrTheWorkflowChanges() {
    apply(Events.ended(1, Map.of(), 1, 1, ""), Events.stopped(Status.INTERRUPTED, "", List.of()));
    assertThat(ledger.tally().recentlyFailed()).isEqualTo(1);
    apply(Events.stopped(Status.FAILED, "", List.of()));
    assertThat(ledger.tally().recentlyFailed()).isZero();
    apply(Events.ended(2, Map.of(), 1, 1, ""), workflow("emulate", 10));
    assertThat(ledger.tally()).returns(0, Tally::recentlyFailed).returns(0, Tally::recentlyEnded);
  }

  @Test
  void correctionsKeepWhatWasFirstRecordedAndReplaceTheCharge() {
    apply(
        Events.ranAt(Events.ended(1, Y, 4, 4, ""), new double[] {0.15}),
        correction(1, Map.of("y", 2.0), 6),
        correction(1, Map.of("y", 3.0), 5));
    assertThat(run(1).firstInputs()).containsExactly(0.1);
    assertThat(run(1).inputs()).containsExactly(0.9);
    assertThat(run(1).firstOutputs()).isEqualTo(Y);
    assertThat(run(1).outputs()).containsExactly(entry("y", 3.0));
    assertThat(ledger.tally().cost()).isEqualByComparingTo("5");
    assertThat(ledger.tally()).returns(1, Tally::calls).returns(5.0, Tally::seconds);
  }

  @Test
  void extensionsSeeNoValueThatIsExcludedOrTooLarge(@TempDir Path folder) {
    Domain domain = Workflows.problem(folder).domain();
    apply(Events.retried(1, 2, 0, "crashed"));
    assertThat(run(1).view(domain, 3)).returns(5.0, Run::cost).returns("", Run::message);

    apply(
        Events.ended(1, Map.of("y", 1.0, "z", -1e200), 1, 1, ""),
        Events.ended(2, Map.of("y", 1e200), 1, 1, ""));
    assertThat(run(1).view(domain, 3).outputs()).isEqualTo(Y);
    assertThat(run(2).view(domain, 3))
        .returns(Run.Status.FAILED, Run::status)
        .returns("its values are too large to fit", Run::message);

    apply(Events.excluded(List.of(1), true));
    assertThat(run(1).view(domain, 3)).returns(true, Run::excluded).returns(Map.of(), Run::outputs);
    assertThat(run(1).recorded()).containsOnlyKeys("y", "z");
  }

  @Test
  void failuresGiveTheMeanTimeOnlyUntilARunSucceeds() {
    assertThat(ledger.tally().meanSeconds(0)).isEmpty();
    apply(Events.retried(1, 1, 2, ""), Events.ended(1, Map.of(), 1, 4, ""));
    assertThat(ledger.tally().meanSeconds(0)).hasValue(3);
    apply(Events.ended(2, Y, 1, 50, ""));
    assertThat(ledger.tally().meanSeconds(0)).hasValue(50);
    assertThat(ledger.tally().meanSeconds(1)).isEmpty();
  }

  @Test
  void theMeanTimeFollowsEveryCorrection() {
    apply(Events.ended(1, Map.of(), 1, 1, ""), correction(1, Map.of(), 8));
    assertThat(ledger.tally().meanSeconds(0)).hasValue(8);
    apply(Events.retried(2, 1, 100, ""), Events.ended(2, Y, 1, 20, ""), correction(1, Y, 60));
    assertThat(ledger.tally().meanSeconds(0)).hasValue(40);
    apply(correction(1, Map.of(), 60));
    assertThat(ledger.tally().meanSeconds(0)).hasValue(20);
    apply(correction(2, Y, 30));
    assertThat(ledger.tally().meanSeconds(0)).as("less than its failed attempt took").hasValue(30);
  }
}
