package org.sonde.api.step;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.sonde.api.goal.Grade;

class FindingTest {
  private record Inner(int count, Grade grade) {}

  private record Outer(
      double fillDistance,
      OptionalDouble share,
      Optional<String> note,
      Map<String, List<Inner>> parts) {}

  private static final Finding<Outer> FINDING = new Finding<>("outer", Outer.class);

  @Test
  void aRecordIsNamedAsOptionsAreAndReadsBack() {
    Outer value =
        new Outer(
            0.5,
            OptionalDouble.empty(),
            Optional.of("so"),
            Map.of("aB", List.of(new Inner(2, Grade.POOR))));
    assertThat(Finding.plain(value))
        .isEqualTo(
            Map.of(
                "fill-distance",
                0.5,
                "note",
                "so",
                "parts",
                Map.of("aB", List.of(Map.of("count", 2, "grade", "poor")))));
    assertThat(FINDING.in(Map.of("outer", Finding.plain(value)))).contains(value);
  }

  @Test
  void numbersReadAsTheJournalSpellsThem() {
    assertThat(
            FINDING.in(
                Map.of(
                    "outer",
                    Map.of("fill-distance", "-.inf", "share", 3L, "parts", Map.of(), "more", 1))))
        .contains(
            new Outer(Double.NEGATIVE_INFINITY, OptionalDouble.of(3), Optional.empty(), Map.of()));
  }

  @Test
  void whatAnotherStepPutUnderTheKeyIsNotFound() {
    assertThat(
            List.of(
                "text",
                List.of(),
                Map.of("fill-distance", 1),
                Map.of("fill-distance", "far", "parts", Map.of())))
        .allSatisfy(other -> assertThat(FINDING.in(Map.of("outer", other))).isEmpty());
    assertThat(FINDING.in(Map.of())).isEmpty();
  }
}
