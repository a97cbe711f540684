package org.sonde.queue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.sonde.api.simulation.Job;

/**
 * A call of {@code submit}, as its files show it. It runs in a session of its own and records its
 * own reply, so the job's id survives an engine that is killed meanwhile.
 */
record Submission(Job job, OptionalLong process, OptionalInt status, String out, String err) {
  private static final String RECORDER =
      "file=$1; shift; echo $$ >\"$file\"; (exec \"$@\"); echo $? >>\"$file\"";
  private static final Duration GLANCE = Duration.ofMillis(700);

  static Submission of(Job job) throws IOException {
    // The status is read first: if it is there, the outputs are whole.
    List<String> lines =
        JobFile.SUBMIT
            .read(job)
            .orElse("")
            .lines()
            .filter(line -> line.matches("\\d{1,9}"))
            .toList();
    return new Submission(
        job,
        lines.stream().mapToLong(Long::parseLong).findFirst(),
        lines.stream().skip(1).mapToInt(Integer::parseInt).findFirst(),
        JobFile.OUT.read(job).orElse(""),
        JobFile.ERR.read(job).orElse(""));
  }

  /** Runs the command until it ends, takes too long, or says that the scheduler is busy. */
  static Submission run(Job job, List<String> command, Patterns patterns, Duration timeout)
      throws IOException, InterruptedException {
    List<String> words = new ArrayList<>();
    Stream.of("/usr/bin/setsid", "/bin/setsid")
        .filter(path -> new File(path).canExecute())
        .findFirst()
        .ifPresent(words::add);
    words.addAll(
        List.of("/bin/sh", "-c", RECORDER, "sh", JobFile.SUBMIT.of(job).toFile().getName()));
    words.addAll(command);
    Files.deleteIfExists(JobFile.SUBMIT.of(job));
    Process recorder =
        Reply.builder(words, JobFile.folder(job))
            .redirectOutput(JobFile.OUT.of(job).toFile())
            .redirectError(JobFile.ERR.of(job).toFile())
            .start();
    long deadline = System.nanoTime() + timeout.toNanos();
    while (!recorder.waitFor(GLANCE.toMillis(), TimeUnit.MILLISECONDS)) {
      // Some commands keep trying while the queue is full, which would stall the engine.
      if (System.nanoTime() - deadline > 0 || patterns.isBusy(of(job).err())) {
        // A job that has started may be among the descendants.
        List<ProcessHandle> rest =
            (Files.exists(JobFile.BEAT.of(job)) ? recorder.children() : recorder.descendants())
                .toList();
        recorder.destroyForcibly().waitFor();
        rest.forEach(ProcessHandle::destroyForcibly);
      }
    }
    return of(job);
  }

  Reply reply() {
    return new Reply(status, err + "\n" + out);
  }

  /** None after a refusal, whose last word may be a number too. */
  Optional<String> id(Patterns patterns) {
    if (!reply().succeeded()) {
      return status.isEmpty() ? patterns.idIn(out) : Optional.empty();
    }
    return patterns.idIn(out).or(() -> patterns.id().flatMap(given -> patterns.idIn(err)));
  }

  /** Whether an earlier engine's submission still runs, and has time left. */
  boolean isUnderWay(Duration timeout) {
    return status.isEmpty()
        && process.stream()
            .mapToObj(ProcessHandle::of)
            .flatMap(Optional::stream)
            .map(ProcessHandle::info)
            .filter(info -> info.commandLine().orElse("").contains(job.name()))
            .flatMap(info -> info.startInstant().stream())
            .anyMatch(start -> start.plus(timeout).isAfter(Instant.now()));
  }
}
