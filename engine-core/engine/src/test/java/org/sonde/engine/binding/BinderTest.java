package org.sonde.engine.binding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.sonde.api.Either;
import org.sonde.api.Option;
import org.sonde.engine.plugin.Catalog;
import org.sonde.engine.yaml.Node;
import org.sonde.engine.yaml.Place;
import org.sonde.engine.yaml.YamlReader;
import org.sonde.engine.yaml.YamlWriter;

class BinderTest {
  enum Mode {
    CLOSED_FORM,
    AUTO
  }

  record Inner(@Option(value = "A.", fallback = "2", min = 1, max = 9) int refitEvery) {}

  record Sample(
      @Option("A.") String word,
      @Option(value = "A.", fallback = "auto") Either<Mode, Double> noise,
      @Option(value = "A.", fallback = "[]", infinite = true) List<List<Double>> ranges,
      @Option(value = "A.", fallback = "{}") Map<String, Inner> byName,
      @Option(value = "A.", positive = true) Optional<List<Double>> lengths,
      @Option("A.") Optional<Duration> timeout,
      @Option("A.") Optional<Path> file,
      @Option("A.") Optional<Object> any) {}

  @Test
  void readsByTheDeclaredType() {
    Sample read =
        bind("{word: no, noise: 1e-4, ranges: [0, .inf], by-name: {on: {}}, lengths: 3, timeout: 1h30m, file: a/b, any: [1, no, 1e3]}")
            .get();
    assertThat(read)
        .isEqualTo(
            new Sample(
                "no",
                Either.ofSecond(1e-4),
                List.of(List.of(0.0, Double.POSITIVE_INFINITY)),
                Map.of("on", new Inner(2)),
                Optional.of(List.of(3.0)),
                Optional.of(Duration.ofMinutes(90)),
                Optional.of(Path.of("/base/a/b")),
                Optional.of(List.of(1L, "no", 1000.0))));
  }

  @Test
  void theFilledFormReadsBackAsTheSameRecord() {
    Bound first =
        bind(
            "{word: 007, noise: closed-form, ranges: [[-.inf, 1]], by-name: {k: {refit-every: 1e0}}, timeout: 0.5s, file: x}");
    assertThat(bind(YamlWriter.inline(first.filled())).value()).isEqualTo(first.value());
  }

  @Test
  void reportsEveryFaultAtOnce() {
    assertThatThrownBy(
            () ->
                bind(
                    "{wrod: a, noise: atuo, by-name: {k: {refit-every: 10}, m: {refit-every: 1.5}}, lengths: [1, 0, .inf], timeout: 30}"))
        .hasMessageContainingAll(
            "7 errors",
            "unknown key 'wrod'; did you mean 'word'?",
            "noise: expected one of closed-form, auto, or a number, but found 'atuo'; did you mean 'auto'?",
            "by-name.k.refit-every: must be at most 9",
            "by-name.m.refit-every: expected a whole number",
            "lengths.1: must be above 0",
            "lengths.2: must be finite",
            "timeout: expected a time with its unit");
  }

  private static Bound bind(String yaml) {
    Faults faults = new Faults();
    Node.Mapping node = (Node.Mapping) YamlReader.text(yaml, Place.of("test"));
    Optional<Bound> bound =
        new Section(new Binder(Catalog.empty(), Path.of("/base"), faults), Sample.class, node, "")
            .record(Map.of(), true);
    faults.raise();
    return bound.orElseThrow();
  }
}
