package org.sonde.engine.journal;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.Numbers;
import org.sonde.engine.text.Tree;

/**
 * The process that holds a study. Its start time tells it from a later one with the same number.
 *
 * @param seenMillis its last sign of life, which is all that another host can know of it
 */
public record Owner(long pid, String host, long startedMillis, long seenMillis) {
  static final String FILE = ".owner";

  /** How often the owner rewrites its file, to show that it is alive. */
  static final Duration HEARTBEAT = Duration.ofSeconds(15);

  /**
   * An owner on another host is reported as probably gone after this long without a heartbeat. It
   * allows for a network file system's caches, and for clocks that differ a little.
   */
  private static final Duration LONGEST_SILENCE = Duration.ofMinutes(2);

  /**
   * How far two readings of one process's start time may differ. The system derives them from its
   * boot time, which drifts as the clock is set.
   */
  private static final long CLOCK_SLACK_MILLIS = 30_000;

  /** This machine's name, found without asking a name server. */
  public static String thisHost() {
    try {
      Path linux = Path.of("/proc/sys/kernel/hostname");
      if (Files.exists(linux)) {
        return Files.readAllLines(linux).get(0).strip();
      }
      try (BufferedReader name = new ProcessBuilder("uname", "-n").start().inputReader()) {
        return Objects.requireNonNullElse(name.readLine(), "unknown");
      }
    } catch (IOException e) {
      return "unknown";
    }
  }

  /** Who holds the study, unless nobody does or that process is known to be dead. */
  public static Optional<Owner> of(Path study) {
    try {
      Tree stored = Json.read(Files.readAllBytes(study.resolve(FILE)));
      Owner owner =
          new Owner(
              stored.integer("pid"),
              stored.text("host"),
              stored.wholeNumber("started"),
              stored.wholeNumber(stored.has("seen") ? "seen" : "started"));
      // A copy of a running study carries the file along, but has no owner.
      return Optional.of(owner)
          .filter(Owner::mayBeAlive)
          .filter(unused -> isSameFolder(study, stored.text("study")));
    } catch (IOException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  static String describeSelf(Path study) {
    ProcessHandle self = ProcessHandle.current();
    return Json.line(
        new Tree()
            .with("pid", self.pid())
            .with("host", thisHost())
            .with("started", startOf(self))
            .with("seen", System.currentTimeMillis())
            .with("study", study.toAbsolutePath().toString()));
  }

  /** Whether it is on another host and has long given no sign of life. It may only be suspended. */
  public boolean isSilent() {
    return !isHere() && silence().compareTo(LONGEST_SILENCE) > 0;
  }

  boolean isSelf() {
    return isHere() && pid == ProcessHandle.current().pid();
  }

  @Override
  public String toString() {
    return "process "
        + pid
        + " on "
        + host
        + ", started "
        + Instant.ofEpochSecond(startedMillis / 1000)
        + (isHere()
            ? ""
            : ", last sign of life " + Numbers.span((double) silence().toSeconds()) + " ago")
        + (isSilent() ? ", so probably gone" : "");
  }

  private boolean isHere() {
    return host.equals(thisHost());
  }

  private Duration silence() {
    return Duration.ofMillis(Math.max(0, System.currentTimeMillis() - seenMillis));
  }

  private boolean mayBeAlive() {
    // A dead process that nobody has reaped still exists, but has no command line.
    return !isHere()
        || ProcessHandle.of(pid)
            .filter(process -> process.info().commandLine().isPresent())
            .filter(process -> Math.abs(startOf(process) - startedMillis) < CLOCK_SLACK_MILLIS)
            .isPresent();
  }

  private static boolean isSameFolder(Path study, String owned) {
    try {
      return Files.isSameFile(study, Path.of(owned));
    } catch (IOException e) {
      // Another machine may mount it elsewhere.
      return true;
    }
  }

  private static long startOf(ProcessHandle process) {
    return process.info().startInstant().map(Instant::toEpochMilli).orElse(0L);
  }
}
