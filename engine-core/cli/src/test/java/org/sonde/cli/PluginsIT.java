package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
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

  /** One extension of each kind that models or places runs. Each call checks its class loader. */
  private static final String MODELS =
      """
      abstract class Own implements org.pf4j.ExtensionPoint {
        public String name() { return "own"; }
        public String summary() { return "For a test."; }
        public Class<NoOptions> options() { return NoOptions.class; }
        static <T> T in(String place, T value) {
          if (Thread.currentThread().getContextClassLoader() != Own.class.getClassLoader()
              || place.equals(System.getProperty("own.fault"))) {
            throw new IllegalStateException("in " + place);
          }
          return value;
        }
      }
      class OwnDesign extends Own implements Design.Factory<NoOptions> {
        public Design create(NoOptions options, Setup setup) {
          return (domain, count, random) -> in("design", domain.spread(count, random));
        }
      }
      class OwnKernel extends Own implements Kernel.Factory<NoOptions>, Kernel, Correlation {
        public Kernel create(NoOptions options, Setup setup) { return this; }
        public List<Hyperparameter> free() { return in("free", List.of()); }
        public OptionalDouble variance() { return OptionalDouble.empty(); }
        public Correlation at(double[] values) { return in("at", this); }
        public Rows against(double[][] points) {
          return in("against", new Rows() {
            public void fill(double[] x, int count, double[] row) {
              for (int j = 0; j < in("rows", count); j++) row[j] = Math.exp(-Math.abs(x[0] - points[j][0]));
            }
            public void addParameterGradient(double[] x, int count, double[] weights, double[] sum) {}
            public void addPointGradient(double[] x, int count, double[] weights, double[] sum) {}
          });
        }
      }
      record Flat(Observations observations) implements Posterior {
        public Prediction predict(double[][] points) {
          return Own.in("posterior", new Prediction(noise(points), Arrays.stream(points).mapToDouble(x -> 2 + x[0]).toArray()));
        }
        public double[] noise(double[][] points) { return new double[points.length]; }
        public boolean noisy() { return false; }
        public Prediction leaveOneOut() { return predict(observations.points()); }
      }
      class OwnSurrogate extends Own implements Surrogate.Factory<NoOptions>, Surrogate {
        public Surrogate create(NoOptions options, Setup setup) { return this; }
        public Parameters fit(Observations data, Parameters last, java.util.random.RandomGenerator random) { return in("fit", last); }
        public Posterior condition(Observations data, Parameters fitted) { return new Flat(data); }
        public boolean offers(Class<?> type) { return in("offers", type.isAssignableFrom(Flat.class)); }
      }
      class OwnAcquisition extends Own implements Acquisition.Factory<NoOptions> {
        public Acquisition create(NoOptions options, Setup setup) {
          OwnSurrogate known = (OwnSurrogate) setup.surrogate();
          return situation -> points -> ((Flat) situation.target()).predict(points).variances();
        }
      }
      class KernelUser extends Own implements Acquisition.Factory<NoOptions> {
        public String name() { return "kernel-user"; }
        public Acquisition create(NoOptions options, Setup setup) {
          return situation -> {
            OwnKernel known = (OwnKernel) ((Kriging) situation.target()).given(List.of()).correlation();
            return points -> situation.target().predict(points).variances();
          };
        }
      }
      class OwnAllocator extends Own implements Allocator.Factory<NoOptions> {
        public Allocator create(NoOptions options, Setup setup) {
          return choice -> {
            Flat flat = (Flat) choice.posteriors().get("y");
            return choice.best(0, points -> in("score", flat.predict(points).variances())).stream()
                .map(pick -> new org.sonde.api.problem.Site(pick.point(), 0)).toList();
          };
        }
      }
      """;

  private static final String IMPORTS =
      "import java.util.*; import org.sonde.api.*; import org.sonde.api.choice.*; import org.sonde.api.model.*;";

  @TempDir static Path home;
  @TempDir Path study;

  @BeforeAll
  static void buildJars() throws IOException {
    Path source =
        Sonde.write(
            home.resolve("All.java"),
            String.join(
                "",
                IMPORTS,
                MODELS,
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
    jar(
        "models",
        "",
        "OwnDesign",
        "OwnKernel",
        "OwnSurrogate",
        "OwnAcquisition",
        "OwnAllocator",
        "KernelUser");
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
  void aPluginMayCastItsOwnCorrelationInAShippedPosterior(@TempDir Path study) {
    Sonde.run(
            "run",
            home.resolve("w.yaml"),
            "--out",
            study,
            "--set",
            "surrogate={use: gp, kernel: own}",
            "--set",
            "pipeline.refine.acquisition=kernel-user")
        .ok();
    assertThat(Sonde.runs(study)).hasSize(5);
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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      gp | design: own | batch: 1 | design | design
      {use: gp, kernel: own} | points: 4 | batch: 1 | rows | kernel
      own | points: 4 | acquisition: variance | posterior | surrogate
      own | points: 4 | acquisition: own | fit | surrogate
      own | points: 4 | allocator: own | score | allocator
      """)
  void everyCallHasItsLoaderAndTheInnermostIsBlamed(
      String surrogate, String sample, String refine, String fault, String kind) {
    Path workflow =
        Sonde.write(
            home.resolve("own.yaml"),
            """
            inputs: {x: [0, 1]}
            simulator: {use: expression, outputs: {y: sin(7 * x)}}
            surrogate: %s
            budget: {runs: 7}
            pipeline: [{use: sample, %s}, {use: refine, %s}, validate, report]
            """
                .formatted(surrogate, sample, refine));
    System.setProperty("own.fault", fault);
    try {
      assertThat(Sonde.run("run", workflow, "--out", study).exits(1).err())
          .contains("the " + kind + " 'own' of plugin 'models' failed", "in " + fault);
    } finally {
      System.clearProperty("own.fault");
    }
    assertThat(Sonde.run("run", workflow, "--out", study).ok().err())
        .doesNotContain("IllegalStateException");
    assertThat(Sonde.runs(study)).hasSize(7);
    Sonde.run("predict", study, "--at", Sonde.write(study.resolve("at.csv"), "x\n0.5\n")).ok();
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
      try (DirectoryStream<Path> classes = Files.newDirectoryStream(home, "*.class")) {
        for (Path compiled : classes) {
          jar.putNextEntry(new JarEntry(compiled.getFileName().toString()));
          Files.copy(compiled, jar);
        }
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
