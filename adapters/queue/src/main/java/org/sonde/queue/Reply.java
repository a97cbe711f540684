package org.sonde.queue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;

/**
 * What a command printed on both its outputs.
 *
 * @param status its exit status; empty if it did not start, or had to be stopped
 */
record Reply(OptionalInt status, String text) {
  private static final int MOST_BYTES = 1 << 20;
  private static final int BRIEF = 300;

  /** Runs a command. A file takes the reply, since a pipe would wait for any daemon it starts. */
  static Reply to(List<String> command, Path folder, Duration timeout)
      throws IOException, InterruptedException {
    Path file = Files.createTempFile("sonde-", ".reply");
    try (InputStream reply = Files.newInputStream(file)) {
      Process process =
          builder(command, folder).redirectErrorStream(true).redirectOutput(file.toFile()).start();
      // It stays readable, and a killed engine leaves nothing behind.
      Files.delete(file);
      try {
        boolean ended = process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS);
        return new Reply(
            ended ? OptionalInt.of(process.exitValue()) : OptionalInt.empty(), read(reply));
      } finally {
        if (process.isAlive()) {
          List<ProcessHandle> descendants = process.descendants().toList();
          process.destroyForcibly();
          descendants.forEach(ProcessHandle::destroyForcibly);
        }
      }
    } finally {
      Files.deleteIfExists(file);
    }
  }

  static ProcessBuilder builder(List<String> command, Path folder) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    // Asking for it gives the command Java's copy of the environment, not the one that OpenBLAS is
    // shown while it loads.
    builder.environment();
    return builder.redirectInput(new File("/dev/null"));
  }

  static String read(InputStream stream) throws IOException {
    return new String(stream.readNBytes(MOST_BYTES), StandardCharsets.UTF_8);
  }

  /** The start of a text, on one line that is safe for a terminal. */
  static String brief(String text) {
    String line = text.replaceAll("[\\s\\p{Cc}]+", " ").strip();
    return line.length() <= BRIEF ? line : line.substring(0, BRIEF) + "...";
  }

  boolean succeeded() {
    return status.equals(OptionalInt.of(0));
  }

  String complaint() {
    if (status.isEmpty()) {
      return text.isBlank() ? "no reply within the timeout" : brief(text);
    }
    return text.isBlank() ? "exit status " + status.getAsInt() : brief(text);
  }
}
