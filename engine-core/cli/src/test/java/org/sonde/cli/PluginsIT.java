package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Third parties' jars, sound and faulty, beside a workflow. */
class PluginsIT {
  /** A class name, a static initialiser, an acquisition's name, and its score at x. */
  private static final String SOURCE =
      """
      class %1$s implements org.sonde.api.choice.Acquisition.Factory<org.sonde.api.NoOptions> {
        static { %2$s }
        public String name() { return "%3$s"; }
        public String summary() { return "For a test."; }
        public Class<org.sonde.api.NoOptions> options() { return org.sonde.api.NoOptions.class; }
        public org.sonde.api.choice.Acquisition create(org.sonde.api.NoOptions options, org.sonde.api.Setup setup) {
          return situation -> points -> java.util.Arrays.stream(points).mapToDouble(x -> { %4$s }).toArray();
        }
      }
      """;

  @TempDir static Path home;
  @TempDir Path study;

  @BeforeAll
  static void buildJars() throws IOException {
    Path source =
        Sonde.write(
            home.resolve("All.java"),
            String.join(
                "",
                SOURCE.formatted(
                    "Good",
                    "org.slf4j.LoggerFactory.getLogger(\"x\").info(\"hello\");",
                    "rightmost",
                    "return Thread.currentThread().getContextClassLoader() == getClass().getClassLoader() ? x[0] : Double.NaN;"),
                SOURCE.formatted(
                    "Exploding",
                    "if (true) throw new IllegalStateException(\"bad static\");",
                    "exploding",
                    "return 0;"),
                SOURCE.formatted("Twin", "", "variance", "return Double.NaN;"),
                SOURCE.formatted(
                    "Throwing", "", "throwing", "throw new ArithmeticException(\"oops\");"),
                SOURCE.formatted("Undefined", "", "undefined", "return Double.NaN;"),
                SOURCE.formatted("Unreachable", "", "unreachable", "return 0;")));
    try (Stream<Path> lib = Files.list(Sonde.HOME.resolve("lib"))) {
      assertThat(
              ToolProvider.getSystemJavaCompiler()
                  .run(
                      null,
                      null,
                      null,
                      "-proc:none",
                      "-cp",
                      lib.map(Path::toString).collect(Collectors.joining(":")),
                      source.toString()))
          .isZero();
    }
    jar("bundler", "Plugin-Dependencies: absent?\n", "Good");
    jar("mixed", "Plugin-Requires: 0.1.0\n", "Exploding", "Twin", "Throwing", "Undefined");
    jar("future", "Plugin-Requires: >=9.0.0\n", "Unreachable");
    jar("garbled", "Plugin-Requires: soon\n", "Unreachable");
    jar("needy", "Plugin-Dependencies: future\n", "Unreachable");
    jar("headless", "Plugin-Class: NoSuchClass\n", "Unreachable");
    jar("circular", "Plugin-Dependencies: circular\n", "Unreachable");
    Files.copy(home.resolve("plugins/mixed.jar"), home.resolve("plugins/mixed2.jar"));
    Sonde.write(home.resolve("plugins/corrupt.jar"), "not a jar");
    Sonde.write(home.resolve("plugins/packed.zip"), "");
    Sonde.write(
        home.resolve("w.yaml"),
        """
        inputs: {x: [0, 1]}
        simulator: {use: expression, outputs: {y: sin(7 * x)}}
        budget: {runs: 5}
        pipeline: [{use: sample, points: 4}, refine]
        """);
  }

  @Test
  void everyFaultyJarIsReportedAndTheRestStayUsable() {
    String[] parts =
        Sonde.launch(Map.of("SONDE_PLUGINS", home.resolve("plugins").toString()), "plugins")
            .finish()
            .ok()
            .out()
            .split("Not loaded:", 2);
    assertThat(parts[0])
        .contains("rightmost", "throwing", "tsunami")
        .doesNotContain("unreachable", "exploding");
    assertThat(parts[1])
        .contains(
            "corrupt.jar",
            "packed.zip",
            "requires Sonde version >=9.0.0",
            "'garbled' did not start",
            "needs the plugin 'future'",
            "'headless' did not start",
            "'circular'",
            "bad static",
            "mixed2.jar: ignored",
            "'variance' of plugin 'mixed' is ignored");
    run("variance").ok();
  }

  @Test
  void aJarThatBundlesTheApiWorks() {
    run("rightmost").ok();
    assertThat(Sonde.column(Sonde.runs(study), "x")[4]).isGreaterThan(0.99);
  }

  @ParameterizedTest
  @CsvSource({"throwing, oops", "undefined, NaN"})
  void aFaultyAcquisitionIsNamedAndNoRunIsLost(String name, String cause) {
    assertThat(run(name).exits(1).err())
        .contains("the acquisition '" + name + "' of plugin 'mixed'", cause)
        .doesNotContain("\tat ");
    List<Map<String, String>> kept = Sonde.runs(study);
    assertThat(kept).hasSize(4);
    run("variance").ok();
    assertThat(Sonde.runs(study)).hasSize(5).containsAll(kept);
  }

  private Sonde.Result run(String acquisition) {
    return Sonde.run(
        "run",
        home.resolve("w.yaml"),
        "--out",
        study,
        "--set",
        "pipeline.refine.acquisition=" + acquisition);
  }

  /** Every jar also bundles copies of classes that it must share with the engine. */
  private static void jar(String id, String manifest, String... extensions) throws IOException {
    String head =
        "Manifest-Version: 1.0\nPlugin-Id: " + id + "\nPlugin-Version: 1.0.0\n" + manifest;
    OutputStream file =
        Files.newOutputStream(Sonde.write(home.resolve("plugins/" + id + ".jar"), ""));
    try (JarOutputStream jar =
        new JarOutputStream(
            file,
            new Manifest(
                new java.io.ByteArrayInputStream(head.getBytes(StandardCharsets.UTF_8))))) {
      jar.putNextEntry(new JarEntry("META-INF/extensions.idx"));
      jar.write(String.join("\n", extensions).getBytes(StandardCharsets.UTF_8));
      for (String name : extensions) {
        jar.putNextEntry(new JarEntry(name + ".class"));
        Files.copy(home.resolve(name + ".class"), jar);
      }
      for (String shared :
          List.of(
              "org/sonde/api/choice/Acquisition$Factory.class", "org/slf4j/LoggerFactory.class")) {
        jar.putNextEntry(new JarEntry(shared));
        try (java.io.InputStream bytes = ClassLoader.getSystemResourceAsStream(shared)) {
          bytes.transferTo(jar);
        }
      }
    }
  }
}
