package org.sonde.queue;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Options for a scheduler whose three commands are lines of shell. */
final class Queues {
  private Queues() {}

  static QueueFactory.Options options(String id, String gone, Duration timeout, String... setup) {
    return new QueueFactory.Options(
        List.of("sh", "-c", ". ../submit", "{{script}}"),
        Optional.of(id).filter(regex -> !regex.isEmpty()),
        List.of("sh", "-c", ". ../status", "{{job}}"),
        "^(PEND|RUN)",
        gone,
        Optional.of("TERM_RUNLIMIT"),
        Optional.of("TERM_PREEMPT"),
        List.of("sh", "-c", ". ../cancel", "{{job}}"),
        "threshold",
        List.of(setup),
        Map.of(),
        1,
        Duration.ofMillis(1),
        timeout,
        0,
        Duration.ZERO);
  }
}
