package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.Tree;

/**
 * Runs the cases named in {@code reference/cases.txt}, whose expected values were computed
 * independently.
 */
class ReferenceCasesIT {
  static Stream<String> cases() {
    return Sonde.read(Sonde.PROJECT.resolve("reference/cases.txt"))
        .lines()
        .filter(line -> !line.isBlank());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void matches(String name, @TempDir Path scratch) throws IOException {
    Path folder = Sonde.PROJECT.resolve("reference/cases").resolve(name);
    Tree spec = Json.read(Files.readAllBytes(folder.resolve("case.json")));
    Path target = folder.resolve("workflow.yaml");
    if (!spec.text("command").equals("simulate")) {
      Sonde.run("run", target, "--out", scratch, "--quiet").ok();
      target = scratch;
    }
    List<Object> command =
        new ArrayList<>(
            List.of(spec.text("command"), target, "--at", folder.resolve("points.csv")));
    command.addAll(spec.texts("arguments"));
    Sonde.Result result = Sonde.run(command.toArray()).ok();

    List<Map<String, String>> expected = Sonde.rows(Sonde.read(folder.resolve("expected.csv")));
    for (String column : expected.get(0).keySet()) {
      double[] want = Sonde.column(expected, column);
      double scale = DoubleStream.of(want).map(Math::abs).max().orElseThrow();
      assertThat(result.column(column))
          .as(column)
          .containsExactly(want, within(spec.number("tolerance") * scale));
    }
  }
}
