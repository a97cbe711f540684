package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The tests of the Python package, on the engine that was just built. */
class PythonIT {
  private static final Path TESTS = Sonde.PROJECT.resolve("clients/python/tests");

  static List<String> modules() throws IOException {
    try (Stream<Path> files = Files.list(TESTS)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.startsWith("test_"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("modules")
  void passes(String module) {
    String python = System.getenv().getOrDefault("PYTHON", "python3");
    Sonde.require(python);
    Sonde.Result result =
        Sonde.start(Map.of(), python, "-m", "unittest", "discover", "-s", TESTS, "-p", module)
            .finish()
            .ok();
    assertThat(result.err()).containsPattern("Ran [1-9]");
  }
}
