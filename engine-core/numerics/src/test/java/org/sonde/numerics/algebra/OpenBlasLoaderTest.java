package org.sonde.numerics.algebra;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.bytedeco.javacpp.Loader;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In a Java of its own, which like an embedding program has had no launcher. */
@EnabledOnOs(OS.LINUX)
class OpenBlasLoaderTest {
  @TempDir static Path home;

  /** Prints how many threads the load left, and the variable as a child process sees it. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    // A native thread takes the name of the one that starts it, and Java's own are renamed.
    Thread loader = new Thread(OpenBlasLoader::load, "probe");
    loader.start();
    loader.join();
    new ProcessBuilder(
            "sh",
            "-c",
            "sleep 0.2; cat /proc/$PPID/task/*/comm | grep -c probe; echo ${OPENBLAS_NUM_THREADS-unset}")
        .inheritIO()
        .start()
        .waitFor();
    System.out.println(Loader.getCacheDir());
  }

  @ParameterizedTest
  @CsvSource({"unset, HOME, ''", "2, XDG_CACHE_HOME, .cache"})
  void itStartsNoThreadsLeavesTheEnvironmentAndUsesTheUsersCache(
      String threads, String variable, String folder) throws IOException {
    ProcessBuilder java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            OpenBlasLoaderTest.class.getName());
    java.environment().keySet().removeIf(name -> name.matches("XDG_CACHE_HOME|.*_NUM_THREADS"));
    java.environment().put(variable, home.resolve(folder).toString());
    if (!threads.equals("unset")) {
      java.environment().put("OPENBLAS_NUM_THREADS", threads);
    }
    assertThat(new String(java.start().getInputStream().readAllBytes(), UTF_8).lines())
        .containsExactly("0", threads, home.resolve(".cache/sonde/native").toString());
  }
}
