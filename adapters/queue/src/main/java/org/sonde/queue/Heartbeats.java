package org.sonde.queue;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.api.simulation.Job;

/**
 * Tells from a job's own files whether it lives, for when its id is unknown or the scheduler has
 * wrongly forgotten it. Only changes count, so the nodes' clocks need not agree with ours.
 */
final class Heartbeats {
  private static final int MISSED = 3;
  private static final int BEATS_PER_FILE_DELAY = 6;
  private static final Pattern BEAT = Pattern.compile("\\d+ (\\d{1,6})\\s*");

  /** What a job's files show. */
  enum Life {
    NOT_STARTED,
    ALIVE,
    OVER
  }

  private record Seen(String beat, long at) {}

  private final long seconds;
  private final Map<String, Seen> seen = new HashMap<>();

  Heartbeats(Duration fileDelay) {
    seconds = Math.max(1, Math.min(60, fileDelay.toSeconds() / BEATS_PER_FILE_DELAY));
  }

  /** The time between a new job's beats. */
  long seconds() {
    return seconds;
  }

  /** How long a dead job can seem alive. */
  Duration silence() {
    return Duration.ofSeconds(MISSED * seconds);
  }

  Life of(Job job) throws IOException {
    if (JobFile.END.read(job).isPresent()) {
      seen.remove(job.name());
      return Life.OVER;
    }
    Optional<String> beat = JobFile.BEAT.read(job);
    if (beat.isEmpty()) {
      return Life.NOT_STARTED;
    }
    Seen last =
        seen.merge(
            job.name(),
            new Seen(beat.get(), System.nanoTime()),
            (before, now) -> before.beat().equals(now.beat()) ? before : now);
    // The job may have been submitted under other options.
    Matcher parts = BEAT.matcher(last.beat());
    Duration allowed =
        parts.matches() ? Duration.ofSeconds(MISSED * Long.parseLong(parts.group(1))) : silence();
    return System.nanoTime() - last.at() < allowed.toNanos() ? Life.ALIVE : Life.OVER;
  }
}
