package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.sonde.engine.Engine;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.Tree;

/**
 * Drives the built product for end-to-end tests: {@link #run} in this JVM, {@link #launch} as users
 * do.
 */
final class Sonde {
  static final Path HOME = Path.of(System.getProperty("sonde.home"));
  static final Path PROJECT = Path.of(System.getProperty("sonde.project")).normalize();

  private static final Map<List<Object>, Engine> ENGINES = new ConcurrentHashMap<>();
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private Sonde() {}

  /** What a command did. */
  record Result(int status, String out, String err) {
    /** Asserts the exit status. */
    Result exits(int expected) {
      assertThat(status).as("the exit status, after:%n%s", err).isEqualTo(expected);
      return this;
    }

    Result ok() {
      return exits(0);
    }

    /** Standard output as rows of cells by column name. */
    List<Map<String, String>> table() {
      return rows(out);
    }

    double[] column(String name) {
      return Sonde.column(table(), name);
    }
  }

  /** A real process under way. Closing it kills it, if it still lives. */
  record Running(Process process, Path out, Path err) implements AutoCloseable {
    Result finish() {
      try {
        assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
            .as("it ends, after:%n%s", read(err))
            .isTrue();
        return new Result(process.exitValue(), read(out), read(err));
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      } finally {
        close();
      }
    }

    /** SIGKILL. */
    void kill() {
      process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
      kill();
      out.toFile().delete();
      err.toFile().delete();
    }
  }

  /** Runs a command in this JVM, which is quick since the plugins stay loaded. */
  static Result run(Object... arguments) {
    return runWith(List.of(), arguments);
  }

  /** The same, with more extension factories from the tests' class path. */
  static Result runWith(List<Class<?>> factories, Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            folders ->
                ENGINES.computeIfAbsent(
                    List.of(folders, factories), key -> new Engine(HOME, folders, factories)),
            new Console(new PrintWriter(out), new PrintWriter(err), false),
            words(arguments).toArray(String[]::new));
    return new Result(status, out.toString(), err.toString());
  }

  /**
   * Writes {@code study.yaml} in the folder, runs it to the end, and returns the study's folder.
   */
  static Path study(Path folder, String workflow, Object... more) {
    Path study = folder.resolve("study");
    run(Stream.concat(
                Stream.of("run", write(folder.resolve("study.yaml"), workflow), "--out", study),
                Stream.of(more))
            .toArray())
        .ok();
    return study;
  }

  /** Starts {@code bin/sonde} with more environment variables. */
  static Running launch(Map<String, String> environment, Object... arguments) {
    return start(
        environment,
        Stream.concat(Stream.of(HOME.resolve("bin/sonde")), Stream.of(arguments)).toArray());
  }

  /** Starts any program. */
  static Running start(Map<String, String> environment, Object... command) {
    try {
      Path out = Files.createTempFile("sonde", ".out");
      Path err = Files.createTempFile("sonde", ".err");
      ProcessBuilder builder =
          new ProcessBuilder(words(command))
              .redirectOutput(out.toFile())
              .redirectError(err.toFile());
      // These processes end before the optimising compiler has paid for itself.
      builder.environment().put("SONDE_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
      builder.environment().putAll(environment);
      return new Running(builder.start(), out, err);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Tree summary(Path study) {
    return Json.read(read(study.resolve("summary.json")).getBytes(StandardCharsets.UTF_8));
  }

  /** The rows of a study's {@code runs.csv}. */
  static List<Map<String, String>> runs(Path study) {
    return rows(read(study.resolve("runs.csv")));
  }

  /** The same without their times, to compare studies. */
  static List<Map<String, String>> timelessRuns(Path study) {
    List<Map<String, String>> runs = runs(study);
    runs.forEach(run -> run.remove("_seconds"));
    return runs;
  }

  static List<Map<String, String>> rows(String csv) {
    return CsvReader.builder().ofNamedCsvRecord(csv).stream()
        .<Map<String, String>>map(row -> new LinkedHashMap<>(row.getFieldsAsMap()))
        .toList();
  }

  static double[] column(List<Map<String, String>> rows, String name) {
    return rows.stream().mapToDouble(row -> Double.parseDouble(row.get(name))).toArray();
  }

  static Path write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A file's text; empty if it does not exist. */
  static String read(Path file) {
    try {
      return Files.exists(file) ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8) : "";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits until something holds. */
  static void await(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      assertThat(System.nanoTime() - deadline).as("waiting until %s", what).isNegative();
      LockSupport.parkNanos(20_000_000);
    }
  }

  /** Skips the test, with a notice, if a program is missing; fails it if CI=true. */
  static void require(String program) {
    boolean found =
        Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":", -1))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder).resolve(program)));
    if (!found) {
      assertThat(System.getenv("CI")).as("CI, which must have %s", program).isNotEqualTo("true");
      System.err.println("SKIPPED: this test needs " + program);
    }
    Assumptions.assumeTrue(found, "needs " + program);
  }

  private static List<String> words(Object[] arguments) {
    return Stream.of(arguments).map(Object::toString).toList();
  }
}
