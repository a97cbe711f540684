package org.sonde.engine.binding;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.engine.yaml.Node;
import org.sonde.engine.yaml.Place;
import org.sonde.engine.yaml.YamlReader;
import org.sonde.engine.yaml.YamlWriter;

class ScalarsTest {
  private static Optional<Object> read(OptionType.Simple type, String text) {
    return Scalars.read(type, text, Path.of("/base")).map(Bound::value);
  }

  @ParameterizedTest
  @CsvSource({
    "BOOLEAN, Yes, true",
    "BOOLEAN, OFF, false",
    "INT, 010, 10",
    "INT, 2e3, 2000",
    "LONG, 9007199254740993, 9007199254740993",
    "DOUBLE, 1e-4, 1.0E-4",
    "DOUBLE, -.inf, -Infinity",
    "STRING, 1.10, 1.10",
    "DURATION, 250ms, PT0.25S",
    "DURATION, 1.5 min, PT1M30S",
    "DURATION, 1d 2h3m, PT26H3M",
    "DURATION, 2-03:04:05, PT51H4M5S",
    "PATH, a/b, /base/a/b",
    "PATH, /a, /a"
  })
  void readsEachSpelling(OptionType.Simple type, String text, String value) {
    assertThat(read(type, text).map(Object::toString)).hasValue(value);
  }

  @ParameterizedTest
  @CsvSource({
    "BOOLEAN, 1",
    "INT, 1.5",
    "INT, 0x10",
    "LONG, 1e19",
    "DOUBLE, '1,5'",
    "DOUBLE, 1d",
    "DURATION, 30",
    "DURATION, 10:30",
    "DURATION, -5s",
    "DURATION, 1h30",
    "DURATION, 2 months",
    "PATH, ''"
  })
  void guessesAtNothingElse(OptionType.Simple type, String text) {
    assertThat(read(type, text)).isEmpty();
  }

  @Test
  void aTildeIsTheUsersHome() {
    assertThat(read(OptionType.Simple.PATH, "~/deck"))
        .hasValue(Path.of(System.getProperty("user.home"), "deck"));
  }

  @Test
  void anyTextIsReadOrRefusedAndWhatIsFilledInReadsTheSame() {
    SplittableRandom random = new SplittableRandom(1);
    String[] parts = {"0", "7", "12", "9", ".", "e", "-", "+", ":", " ", "s", "m", "h", "d"};
    int read = 0;
    for (int trial = 0; trial < 3000; trial++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(6), 0, parts.length).forEach(i -> text.append(parts[i]));
      for (OptionType.Simple type : OptionType.Simple.values()) {
        Optional<Bound> bound = Scalars.read(type, text.toString(), Path.of("/base"));
        bound.ifPresent(
            first -> {
              Node filled = YamlReader.text(YamlWriter.inline(first.filled()), Place.of("filled"));
              assertThat(read(type, ((Node.Scalar) filled).text())).hasValue(first.value());
            });
        read += bound.isPresent() && type == OptionType.Simple.DURATION ? 1 : 0;
      }
    }
    assertThat(read).as("the times among them").isPositive();
  }
}
