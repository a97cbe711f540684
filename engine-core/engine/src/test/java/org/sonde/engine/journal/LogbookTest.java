package org.sonde.engine.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.api.model.Parameters;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;
import org.sonde.engine.text.Tree;

class LogbookTest {
  @TempDir Path study;

  @Test
  void readingWritesNothingAndAWarningIsJournalledOnce() throws IOException {
    try (Logbook book = new Logbook(study)) {
      assertThat(study).isEmptyDirectory();
      book.warn("poor");
      book.warn("poor");
    }
    assertThat(Files.readAllLines(study.resolve(Journal.FILE))).as("with the header").hasSize(2);
    assertThatThrownBy(() -> Ledger.read(study)).hasMessageContaining("no study here");
    assertThatThrownBy(() -> Ledger.read(study.resolve("wing.yaml")))
        .hasMessageContaining("and not the workflow");
  }

  @Test
  void aResultFromAnotherThreadIsOnDiskBeforeTheLedgerShowsIt() {
    try (Logbook book = new Logbook(study)) {
      book.record(LedgerTest.workflow("emulate", 9));
      book.record(Events.added(List.of(LedgerTest.site(1, 0.5))));
      book.commitAhead(Events.ended(1, Map.of("y", 1.0), 1, 1, ""));
      assertThat(book.ledger().ended()).isEmpty();
      assertThat(Ledger.read(study).ended()).hasSize(1);
      book.catchUp();
      assertThat(book.ledger().ended()).hasSize(1);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void anyHistoryReplaysAsItWasLivedAndItsAccountsAddUp(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double elapsed = 0;
    for (int sitting = 0; sitting < 4; sitting++) {
      try (Logbook book = new Logbook(study)) {
        Ledger live = book.ledger();
        book.record(LedgerTest.workflow("emulate", sitting));
        for (int i = 0; i < 60; i++) {
          book.record(possibleEvent(live, random));
        }
        assertThat(Ledger.read(study))
            .usingRecursiveComparison()
            .withEqualsForFields(
                (read, lived) -> withoutSeal(read).equals(withoutSeal(lived)), "workflow", "stop")
            .isEqualTo(live);
        assertThat(live.elapsedSeconds()).isGreaterThanOrEqualTo(elapsed);
        elapsed = live.elapsedSeconds();

        assertThat(Stream.concat(live.pending().stream(), live.ended().stream()))
            .containsExactlyInAnyOrderElementsOf(live.runs());
        List<RunRecord> charged =
            live.runs().stream().filter(run -> run.purpose() == Run.Purpose.TRAINING).toList();
        assertThat(live.tally().calls())
            .isEqualTo(charged.stream().mapToInt(RunRecord::paidAttempts).sum());
        assertThat(live.tally().cost().doubleValue())
            .isCloseTo(charged.stream().mapToDouble(RunRecord::cost).sum(), within(1e-9));
      }
    }
  }

  /** Only an event that was read back has its checksum. */
  private static Map<String, Object> withoutSeal(Object event) {
    Map<String, Object> entries = new HashMap<>(Tree.of(event).entries());
    entries.remove("crc");
    return entries;
  }

  private static Tree possibleEvent(Ledger ledger, SplittableRandom random) {
    double[] inputs = {random.nextGaussian() * Math.pow(10, random.nextInt(-300, 300))};
    Map<String, Double> outputs = random.nextInt(4) == 0 ? Map.of() : Map.of("y", inputs[0] / 3);
    double cost = random.nextDouble();
    String text = "\"ü\"\n\\ " + random.nextInt(3);
    int next = ledger.lastId() + 1;
    List<Tree> sites = List.of(Events.site(next, random.nextInt(2), inputs));
    Run row =
        new Run(
            0,
            -1,
            Run.Purpose.IMPORTED,
            new Site(inputs, 0),
            inputs,
            outputs.isEmpty() ? Run.Status.FAILED : Run.Status.OK,
            outputs,
            0,
            0,
            text,
            random.nextBoolean());
    List<Tree> events =
        new ArrayList<>(
            List.of(
                Events.proposed(0, Run.Purpose.TRAINING, sites),
                Events.proposed(1, Run.Purpose.VALIDATION, sites),
                Events.added(sites),
                Events.imported(next, List.of(row), List.copyOf(row.outputs().keySet())),
                Events.opened(new Tree().with("host", text)),
                Events.noted(new Tree().with("algebra", text)),
                Events.fitted("gp", "y", next, new Parameters(Map.of("length", inputs))),
                Events.published("answer", Map.of("at", inputs, "sd", Double.NaN)),
                Events.warned(text),
                Events.advanced(random.nextInt(3)),
                Events.stopped(pick(List.of(Status.values()), random), text, List.of(text))));
    if (!ledger.pending().isEmpty()) {
      RunRecord run = pick(List.copyOf(ledger.pending()), random);
      events.addAll(
          List.of(
              Events.started(run.id()),
              Events.waiting(run.id(), text),
              run.paidAttempts() == 0
                  ? Events.withdrawn(run.id())
                  : Events.requeued(run.id(), text),
              Events.retried(run.id(), cost, cost, text),
              Events.ended(run.id(), outputs, cost, cost, text),
              Events.ranAt(Events.ended(run.id(), outputs, cost, cost, text), inputs)));
    }
    if (!ledger.ended().isEmpty()) {
      int id = pick(ledger.ended(), random).id();
      events.addAll(
          List.of(
              Events.corrected(List.of(Events.correction(id, inputs, outputs, cost, cost, text))),
              Events.rounded(List.of(Events.site(id, 0, inputs))),
              Events.reread(id, outputs, text),
              Events.excluded(List.of(id), random.nextBoolean()),
              Events.excludedInTable(List.of(id), random.nextBoolean())));
    }
    return pick(events, random);
  }

  private static <T> T pick(List<T> choices, SplittableRandom random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
