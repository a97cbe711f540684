package org.sonde.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          coarze    | did you mean 'coarse'?
          COARSE    | did you mean 'coarse'?
          size_mesh | did you mean 'meshSize'?
          y         | choose from x, coarse, meshSize
          ""        | choose from x, coarse, meshSize
          """)
  void suggestsTheNearestNameOrElseAll(String wrong, String advice) {
    assertThat(Spelling.suggest(wrong, List.of("x", "coarse", "meshSize"))).isEqualTo(advice);
  }

  @Test
  void numberedNamesAreNoSlipsOfEachOther() {
    assertThat(Spelling.nearlyEqual("stress", "strses")).isTrue();
    assertThat(Spelling.nearlyEqual("stress1", "stress2")).isFalse();
    assertThat(Spelling.sameLetters("time-steps", "TimeStep")).isTrue();
    assertThat(Spelling.sameLetters("step1", "step2")).isFalse();
  }
}
