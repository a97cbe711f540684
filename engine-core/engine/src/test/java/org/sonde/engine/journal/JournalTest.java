package org.sonde.engine.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.api.BadInputException;

class JournalTest {
  @TempDir Path study;
  private Path file;
  private byte[] whole;

  @BeforeEach
  void writeThreeEvents() throws IOException {
    try (Logbook book = new Logbook(study)) {
      List.of("one", "twö", "three").forEach(text -> book.record(Events.warned(text)));
    }
    file = study.resolve(Journal.FILE);
    whole = Files.readAllBytes(file);
  }

  @Test
  void aFileCutAnywhereKeepsItsWholeLinesAndCanBeContinued() throws IOException {
    for (int length = 0; length <= whole.length; length++) {
      Files.write(file, Arrays.copyOf(whole, length));
      long lines =
          IntStream.rangeClosed(0, Math.min(length, whole.length - 1))
              .filter(i -> whole[i] == '\n')
              .count();
      try (Logbook book = new Logbook(study)) {
        boolean atLineEnd = length == 0 || whole[length - 1] == '\n' || whole[length] == '\n';
        assertThat(book.tornLine().isEmpty()).isEqualTo(atLineEnd);
        book.record(Events.warned("next"));
      }
      List<String> kept =
          new ArrayList<>(List.of("one", "twö", "three").subList(0, (int) Math.max(0, lines - 1)));
      kept.add("next");
      try (Logbook again = new Logbook(study)) {
        assertThat(again.ledger().warnings()).isEqualTo(kept);
        assertThat(again.tornLine()).isEmpty();
      }
    }
  }

  @Test
  void anyChangedByteOfAMiddleLineIsNamedAndNothingIsWritten() throws IOException {
    int[] ends = IntStream.range(0, whole.length).filter(i -> whole[i] == '\n').toArray();
    for (int at = ends[1] + 1; at <= ends[2]; at++) {
      byte[] damaged = whole.clone();
      damaged[at] ^= 1;
      Files.write(file, damaged);
      assertThatThrownBy(() -> new Logbook(study))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("line 3 is damaged");
      assertThat(file).hasBinaryContent(damaged);
    }
  }

  @Test
  void aMissingLineIsNoticed() throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(file));
    lines.remove(1);
    Files.write(file, lines);
    assertThatThrownBy(() -> new Logbook(study))
        .hasMessageContaining("line 2")
        .hasMessageContaining("missing or repeated");
  }

  @Test
  void eventsThatWereNotReadAreNeverCutOff(@TempDir Path shared) {
    try (Logbook late = new Logbook(shared)) {
      try (Logbook other = new Logbook(shared)) {
        other.commit(Events.advanced(1));
      }

      assertThatThrownBy(() -> late.commit(Events.advanced(2)))
          .hasMessageContaining("changed since it was read");
    }

    try (Logbook next = new Logbook(shared)) {
      assertThat(next.ledger().step()).isEqualTo(1);
    }
  }

  @Test
  void anEngineThatAnotherOvertookStopsAndCutsNothingOff(@TempDir Path shared) {
    try (Logbook early = new Logbook(shared)) {
      early.commit(Events.advanced(1));
      try (Logbook other = new Logbook(shared)) {
        other.commit(Events.advanced(2));
      }

      assertThatThrownBy(() -> early.commit(Events.advanced(3)))
          .hasMessageContaining("another engine");
    }

    try (Logbook next = new Logbook(shared)) {
      assertThat(next.ledger().step()).isEqualTo(2);
    }
  }
}
