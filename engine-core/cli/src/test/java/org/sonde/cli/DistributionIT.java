package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.engine.Engine;

/** The archive, as users install it. */
class DistributionIT {
  private static final String SMALL =
      """
      inputs: {x: [0, 1]}
      simulator: {use: expression, outputs: {y: sin(7 * x)}}
      budget: {runs: 8}
      pipeline: [sample, refine]
      """;

  @TempDir Path folder;

  @Test
  void theArchiveWorksReadOnlyThroughALinkAndWithoutAPlugin() throws IOException {
    Path archive = Sonde.HOME.resolveSibling("sonde-" + Engine.version() + ".tar.gz");
    Assumptions.assumeFalse(Boolean.getBoolean("archive.skip"), "the archive was not built");
    Path place = Files.createDirectory(folder.resolve("my programs"));
    Sonde.start(Map.of(), "tar", "-xzf", archive, "-C", place).finish().ok();
    Path home = place.resolve("sonde-" + Engine.version());
    Path link =
        Files.createSymbolicLink(
            folder.resolve("sonde"), folder.relativize(home.resolve("bin/sonde")));
    Map<String, String> environment = Map.of("XDG_CACHE_HOME", folder.resolve("cache").toString());
    Sonde.start(Map.of(), "chmod", "-R", "a-w", home).finish().ok();
    try {
      Sonde.Result result =
          Sonde.start(
                  environment,
                  link,
                  "run",
                  Sonde.write(folder.resolve("w.yaml"), SMALL),
                  "--out",
                  folder.resolve("study"),
                  "--quiet")
              .finish()
              .ok();
      assertThat(result.out() + result.err()).isEmpty();
      assertThat(home.resolve("cache")).doesNotExist();
    } finally {
      Sonde.start(Map.of(), "chmod", "-R", "u+w", home).finish().ok();
    }

    Files.delete(home.resolve("plugins/tsunami.jar"));
    Files.delete(home.resolve("plugins/kriging.jar"));
    home.toFile().setWritable(false, false);
    assertThat(Sonde.start(environment, link, "plugins").finish().ok().out())
        .doesNotContain("tsunami", " gp ")
        .contains("'multilevel' needs the plugin 'kriging', which is not installed");
    assertThat(
            Sonde.start(environment, link, "check", home.resolve("workflows/tsunami.yaml"))
                .finish()
                .exits(2)
                .err())
        .contains("no installed plugin has the simulator 'tsunami'");
    home.toFile().setWritable(true);
  }

  @Test
  void aStudyRecordsItsNumericsAndBothPathsAgree() {
    Path fast = Sonde.study(folder, SMALL, "--set", "pipeline=[sample]");
    Path plain = folder.resolve("plain");
    Sonde.launch(
            Map.of("SONDE_ALGEBRA", "ojalgo", "SONDE_KERNELS", "scalar", "SONDE_THREADS", "1"),
            "run",
            folder.resolve("study.yaml"),
            "--out",
            plain,
            "--set",
            "pipeline=[sample]")
        .finish()
        .ok();
    assertThat(Sonde.summary(plain).tree("provenance").entries())
        .containsEntry("algebra", "ojalgo")
        .containsEntry("kernels", "scalar")
        .containsEntry("threads", 1);
    Path at = Sonde.write(folder.resolve("at.csv"), "x\n0.123\n0.77\n");
    assertThat(Sonde.run("predict", plain, "--at", at).ok().column("y_mean"))
        .containsExactly(
            Sonde.run("predict", fast, "--at", at).ok().column("y_mean"), within(1e-4));
  }

  @Test
  void everyInstalledJavaRunsItSilentlyOnTheTunedPath() throws IOException {
    Set<Path> javas = new TreeSet<>(Set.of(Path.of(System.getProperty("java.home")).toRealPath()));
    for (File jdk : Objects.requireNonNullElse(new File("/usr/lib/jvm").listFiles(), new File[0])) {
      if (Sonde.read(jdk.toPath().resolve("release"))
          .matches("(?s).*JAVA_VERSION=\"(1[7-9]|[2-9]\\d).*")) {
        javas.add(jdk.toPath().toRealPath());
      }
    }
    for (Path java : javas) {
      Path study = folder.resolve("on-" + java.getFileName());
      Sonde.Result result =
          Sonde.launch(
                  Map.of("JAVA_HOME", java.toString(), "SONDE_KERNELS", "", "SONDE_JAVA_OPTS", ""),
                  "run",
                  Sonde.write(folder.resolve("w.yaml"), SMALL),
                  "--out",
                  study,
                  "--quiet")
              .finish()
              .ok();
      assertThat(result.out() + result.err()).as("the output on %s", java).isEmpty();
      assertThat(Sonde.summary(study).tree("provenance").text("kernels")).startsWith("vector");
    }
  }

  @Test
  void predictStreamsInASmallHeap() {
    Path study = Sonde.study(folder, SMALL);
    Sonde.Result result =
        Sonde.start(
                Map.of("SONDE_JAVA_OPTS", "-Xmx40m"),
                "sh",
                "-c",
                "(echo x; yes 0.123456789 | head -n 1000000) | \"$0\" predict \"$1\" --at - | wc -l",
                Sonde.HOME.resolve("bin/sonde"),
                study)
            .finish()
            .ok();
    assertThat(result.out().strip()).isEqualTo("1000001");
  }

  @Test
  void checkLoadsNoAlgebraAndStatusNoPlugin() {
    Path study = Sonde.study(folder, SMALL);
    Map<String, String> logging = Map.of("SONDE_JAVA_OPTS", "-Xlog:class+load");
    assertThat(
            Sonde.launch(logging, "check", Sonde.PROJECT.resolve("workflows/tsunami.yaml"))
                .finish()
                .ok()
                .out())
        .contains("org.pf4j")
        .doesNotContain("org.bytedeco", "org.ojalgo");
    assertThat(Sonde.launch(logging, "status", study).finish().ok().out())
        .contains("StatusCommand")
        .doesNotContain("org.bytedeco", "com.google.inject.Guice", "PluginHost");
  }
}
