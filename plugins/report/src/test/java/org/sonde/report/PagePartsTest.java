package org.sonde.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.sonde.engine.text.Json;

class PagePartsTest {
  @Test
  void theSignTestIsBinomial() {
    assertThat(new SignTest(9, 2).pValue()).isCloseTo(2.0 * (1 + 11 + 55) / 2048, within(1e-12));
    assertThat(new SignTest(0, 0).pValue()).isEqualTo(1);
  }

  @Test
  void anyTextSurvivesAsJsonWithoutMarkup() {
    SplittableRandom random = new SplittableRandom(3);
    for (int trial = 0; trial < 200; trial++) {
      String text =
          random
              .ints(20, 0, trial % 2 == 0 ? 128 : 0xD800)
              .mapToObj(Character::toString)
              .collect(Collectors.joining());
      StringBuilder json = new StringBuilder();
      ScriptJson.append(Map.of(text, List.of(text, Double.NaN)), json);
      assertThat(json).doesNotContain("<");
      assertThat(
              Json.read(json.toString().getBytes(java.nio.charset.StandardCharsets.UTF_8))
                  .entries())
          .containsEntry(text, Arrays.asList(text, null));
    }
  }
}
