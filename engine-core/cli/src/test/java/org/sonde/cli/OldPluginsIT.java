package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plugins whose authors knew only release 0.1.0. */
class OldPluginsIT {
  private static final Path RELEASE = Sonde.PROJECT.resolve("compatibility/0.1.0");

  /**
   * It casts whatever is offered, in the posteriors that it is given and in those that it makes.
   */
  private static final String CASTING =
      """
      import java.util.*;
      import org.sonde.api.*;
      import org.sonde.api.choice.*;
      import org.sonde.api.model.*;
      import org.sonde.api.problem.*;

      public class Casting implements Acquisition.Factory<NoOptions> {
        public String name() { return "casting"; }
        public String summary() { return "For a test."; }
        public Class<NoOptions> options() { return NoOptions.class; }
        public Acquisition create(NoOptions options, Setup setup) {
          Surrogate surrogate = setup.surrogate();
          return situation -> {
            Observations data = situation.target().observations();
            Posterior own = surrogate.condition(data, surrogate.fit(data, Parameters.NONE, situation.random()));
            Site site = new Site(new double[] {0.123}, situation.level());
            for (Posterior posterior : List.of(own, situation.target())) {
              if (surrogate.offers(Joint.class)) ((Joint) posterior).covariancesWith(data.points());
              if (surrogate.offers(Kriging.class)) ((Kriging) ((Joint) posterior).given(List.of(site))).sites();
              if (surrogate.offers(Levelled.class)) ((Levelled) posterior).given(List.of(site)).level(0).noisy();
              if (surrogate.offers(Nested.class)) ((Nested) posterior).partners(1);
              if (surrogate.offers(Increments.class)) ((Increments) posterior).increment(1).sites();
              if (surrogate.offers(Anova.class)) ((Anova) posterior).variance();
            }
            return points -> Arrays.stream(points).mapToDouble(x -> x[0]).toArray();
          };
        }
      }
      """;

  /** A wrapper of today, whose class has none of the capabilities that it forwards. */
  private static final String WRAPPING =
      """
      import java.util.*;
      import org.sonde.api.*;
      import org.sonde.api.model.*;

      public class Wrapping implements Surrogate.Factory<Wrapping.Options> {
        public record Options(@Option(value = "What it wraps.", fallback = "gp") Surrogate inner) {}
        record Wrapper(Posterior inner) implements Posterior {
          public Observations observations() { return inner.observations(); }
          public Prediction predict(double[][] points) { return inner.predict(points); }
          public double[] noise(double[][] points) { return inner.noise(points); }
          public boolean noisy() { return inner.noisy(); }
          public Prediction leaveOneOut() { return inner.leaveOneOut(); }
          public <T> Optional<T> capability(Class<T> type) { return inner.capability(type); }
        }
        public String name() { return "wrapping"; }
        public String summary() { return "For a test."; }
        public Class<Options> options() { return Options.class; }
        public Surrogate create(Options options, Setup setup) {
          Surrogate inner = options.inner();
          return new Surrogate() {
            public Parameters fit(Observations data, Parameters previous, java.util.random.RandomGenerator random) {
              return inner.fit(data, previous, random);
            }
            public Posterior condition(Observations data, Parameters fit) { return new Wrapper(inner.condition(data, fit)); }
            public boolean offers(Class<?> type) { return inner.offers(type); }
          };
        }
      }
      """;

  /** A step whose options have the names that the release went by. */
  private static final String STEPPING =
      """
      import org.sonde.api.*;
      import org.sonde.api.choice.*;
      import org.sonde.api.step.*;

      public class Stepping implements Step.Factory<Stepping.Options> {
        public record Options(
            @Option("Unused.") Acquisition acquisition,
            @Option("Unused.") Allocator allocator,
            @Option("How many runs it claims.") int runs,
            @Option("How many share a site.") int replicates) {}
        public String name() { return "stepping"; }
        public String summary() { return "For a test."; }
        public Class<Options> options() { return Options.class; }
        public Step create(Options options, Setup setup) {
          return new Step() {
            public Action next(Study study) { return new Action.Done(""); }
            public boolean simulates() { return true; }
            public java.util.List<Integer> committedRuns() { return java.util.List.of(options.runs()); }
          };
        }
      }
      """;

  @TempDir static Path home;

  @BeforeAll
  static void buildPlugins() throws IOException {
    build("Casting", CASTING, RELEASE.resolve("api.jar"));
    build("Stepping", STEPPING, RELEASE.resolve("api.jar"));
    build("Wrapping", WRAPPING, library("sonde-api-"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gp                                 | false
          relaxed-gp                         | false
          polynomial                         | false
          co-kriging                         | true
          recursive-co-kriging               | true
          increments                         | true
          nargp                              | true
          wrapping                           | false
          {use: wrapping, inner: polynomial} | false
          {use: wrapping, inner: increments} | true
          """)
  void aPluginMayCastAPosteriorToWhatIsOffered(
      String surrogate, boolean levels, @TempDir Path folder) {
    String workflow =
        """
        inputs: {x: [0, 1]}
        simulator: {use: expression, outputs: {y: sin(7 * x) + c * x}, parameters: {c: 0}}
        goal: minimize
        surrogate: %s
        budget: {runs: %d}
        pipeline: [{use: sample, points: 4}, {use: refine, acquisition: casting, allocator: null}]
        %s
        """
            .formatted(
                surrogate,
                levels ? 9 : 5,
                levels
                    ? "levels: [{name: a, cost: 1, with: {parameters: {c: 1}}}, {name: b, cost: 4}]"
                    : "");

    Path study = Sonde.study(folder, workflow, "--plugins", home.resolve("plugins"));

    assertThat(Sonde.column(Sonde.runs(study), "x")).hasSize(levels ? 9 : 5).contains(1);
  }

  @Test
  void whatChoosesRunsIsRefusedForACurveAndAWrappingSurrogateFitsIt(@TempDir Path folder) {
    String text =
        """
        inputs: {x: [0, 1]}
        simulator: {use: expression, outputs: {y: sin(x + t)}}
        outputs: {y: {along: t, grid: [0, 1]}}
        surrogate: wrapping
        budget: {runs: 5}
        pipeline: [{use: sample, points: 5}]
        """;
    Path plugins = home.resolve("plugins");

    Path study = Sonde.study(folder, text, "--plugins", plugins);

    assertThat(
            Sonde.run(
                    "predict",
                    study,
                    "--at",
                    Sonde.write(folder.resolve("at.csv"), "x\n0.5\n"),
                    "--plugins",
                    plugins)
                .ok()
                .column("y[1]_mean")[0])
        .isBetween(0.99, 1.01);
    assertThat(
            Sonde.run(
                    "check",
                    folder.resolve("study.yaml"),
                    "--plugins",
                    plugins,
                    "--set",
                    "pipeline=[{use: refine, acquisition: casting}]")
                .exits(2)
                .err())
        .contains("'y' is a curve", "written for Sonde 0.1");
  }

  @Test
  void aStepsOptionsKeepTheirMeaning(@TempDir Path folder) {
    String text =
        """
        inputs: {x: [0, 1]}
        simulator: {use: expression, outputs: {y: sin(7 * x)}}
        levels: [{name: a, cost: 1}, {name: b, cost: 4}]
        budget: {cost: 1000000}
        pipeline:
          - {use: sample, points: 4}
          - {use: stepping, acquisition: casting, allocator: planned, runs: 90000, replicates: 9000}
        """;
    Path workflow = Sonde.write(folder.resolve("stepping.yaml"), text);
    Path plugins = home.resolve("plugins");
    Path points = Sonde.write(folder.resolve("points.csv"), "x\n0\n1\n");

    Path study = Sonde.study(folder, text, "--plugins", plugins);

    assertThat(Sonde.run("score", study, "--at", points, "--plugins", plugins).ok().column("score"))
        .containsExactly(-1, 1);
    assertThat(
            Sonde.run(
                    "plan",
                    workflow,
                    "--plugins",
                    plugins,
                    "--set",
                    "budget.cost=100",
                    "--set",
                    "pipeline.1.runs=1")
                .ok()
                .err())
        .doesNotContain("as it goes");
    assertThat(
            Sonde.run("check", workflow, "--plugins", plugins, "--set", "pipeline.1.replicates=1")
                .exits(2)
                .err())
        .contains("distinct runs are more than");
  }

  @Test
  void theProjectThatTheReleaseWrotePassesItsTestsAgainstThisBuild(@TempDir Path project)
      throws IOException {
    Sonde.require("mvn");
    Path kept = RELEASE.resolve("steep");
    try (Stream<Path> files = Files.walk(kept)) {
      files
          .filter(Files::isRegularFile)
          .forEach(file -> Sonde.write(project.resolve(kept.relativize(file)), Sonde.read(file)));
    }
    String version =
        library("sonde-api-").getFileName().toString().replaceAll("^sonde-api-|\\.jar$", "");

    Sonde.Result build =
        Sonde.start(
                Map.of("MAVEN_OPTS", "-XX:TieredStopAtLevel=1"),
                "mvn",
                "-B",
                "-f",
                project.resolve("pom.xml"),
                "-Dsonde.home=" + Sonde.HOME,
                "-Dsonde.version=" + version,
                "test")
            .finish();

    assertThat(build.out())
        .contains("BUILD SUCCESS")
        .containsPattern("Tests run: \\d\\d, Failures: 0");
  }

  private static void build(String name, String source, Path api) throws IOException {
    Path classes = home.resolve(name);
    Sonde.write(classes.resolve("META-INF/extensions.idx"), name);
    Path manifest =
        Sonde.write(home.resolve(name + ".mf"), "Plugin-Id: " + name + "\nPlugin-Version: 1.0.0\n");
    Path jar = Files.createDirectories(home.resolve("plugins")).resolve(name + ".jar");
    Path file = Sonde.write(classes.resolve(name + ".java"), source);
    tool("javac", "-proc:none", "-cp", api + ":" + library("pf4j-"), file);
    tool("jar", "cfm", jar, manifest, "-C", classes, ".");
  }

  private static void tool(String name, Object... arguments) {
    String[] words = Stream.of(arguments).map(String::valueOf).toArray(String[]::new);
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words))
        .isZero();
  }

  private static Path library(String start) throws IOException {
    try (Stream<Path> jars = Files.list(Sonde.HOME.resolve("lib"))) {
      List<Path> found =
          jars.filter(jar -> jar.getFileName().toString().startsWith(start)).toList();
      assertThat(found).hasSize(1);
      return found.get(0);
    }
  }
}
