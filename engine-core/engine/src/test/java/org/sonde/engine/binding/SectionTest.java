package org.sonde.engine.binding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.Option;
import org.sonde.api.OptionException;
import org.sonde.engine.plugin.Catalog;
import org.sonde.engine.text.Json;
import org.sonde.engine.yaml.Node;
import org.sonde.engine.yaml.Place;
import org.sonde.engine.yaml.YamlReader;

class SectionTest {
  record Span(
      @Option("The lower end.") int low,
      @Option(value = "The upper end.", fallback = "10") int high,
      @Option(value = "The patience.", positive = true) Optional<Duration> patience) {
    Span {
      if (high < low) {
        throw new OptionException("high", "is below low");
      }
    }
  }

  private final Faults faults = new Faults();

  private Section section(String yaml) {
    return new Section(
        new Binder(Catalog.empty(), Path.of(""), faults),
        Span.class,
        (Node.Mapping) YamlReader.text(yaml, Place.of("test")),
        "span");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {} | span: 'low' is missing. The lower end.
      {lwo: 1} | span: unknown key 'lwo'; did you mean 'low'?
      {low: 11} | span.high: is below low
      {low: [1]} | span.low: expected a whole number, but found a list
      {low: 3e9} | span.low: must be at most 2147483647, but is 3000000000
      {low: 1, patience: 0s} | span.patience: must be above 0
      """)
  void oneSlipIsOneFault(String yaml, String message) {
    assertThat(section(yaml).record(Map.of(), true)).isEmpty();
    assertThatThrownBy(faults::raise).hasMessage("test: " + message);
  }

  @Test
  void whatIsWrittenOutranksAComputedDefaultAndThatTheDeclaredOne() {
    assertThat(section("{low: 1}").record(Map.of("low", 2, "high", 3), true).map(Bound::value))
        .hasValue(new Span(1, 3, Optional.empty()));
  }

  @Test
  void aMissingOptionIsNoFaultWhileItsDefaultIsUnknown() {
    assertThat(section("{}").record(Map.of(), false)).isEmpty();
    assertThat(faults.count()).isZero();
  }

  @Test
  void keysReadInAnyOrderAreFilledInInTheRecordsOrder() {
    Section section = section("{patience: 90s, low: 1}");
    Stream.of("patience", "high", "low").forEach(section::read);
    assertThat(Json.line(section.filled()))
        .isEqualTo("{\"low\":1,\"high\":10,\"patience\":\"90s\"}");
    assertThat(section.mentions("high")).isFalse();
    assertThat(section("{hihg: 1}").mentions("high")).isTrue();
  }
}
