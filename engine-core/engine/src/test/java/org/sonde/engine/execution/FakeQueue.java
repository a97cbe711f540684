package org.sonde.engine.execution;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.sonde.api.simulation.Executor;
import org.sonde.api.simulation.Job;
import org.sonde.api.simulation.JobState;
import org.sonde.api.simulation.JobState.Phase;

/** An executor that says what a test tells it to, and runs nothing. */
final class FakeQueue implements Executor {
  final Map<String, JobState> listed = new HashMap<>();
  final Map<String, JobState> recalled = new HashMap<>();
  final List<Job> offered = new ArrayList<>();
  final List<Job> cancelled = new ArrayList<>();
  Predicate<Job> full = job -> false;
  Consumer<Job> onCancel = job -> {};
  Duration fileDelay = Duration.ZERO;
  String refusal = "";
  boolean down;
  boolean enforcesLimits = true;

  static JobState state(Phase phase) {
    return new JobState(phase, "said " + phase);
  }

  @Override
  public void submit(Job job) throws IOException {
    offered.add(job);
    if (!refusal.isEmpty()) {
      throw new IOException(refusal);
    } else if (full.test(job)) {
      throw new QueueFull("two jobs each");
    }
    listed.put(job.name(), state(Phase.RUNNING));
  }

  @Override
  public Map<String, JobState> poll(List<Job> jobs) throws IOException {
    if (down) {
      throw new IOException("no controller");
    }
    return Map.copyOf(listed);
  }

  @Override
  public void cancel(List<Job> jobs) {
    cancelled.addAll(jobs);
    jobs.forEach(onCancel);
  }

  @Override
  public Optional<JobState> recall(Job job) {
    return Optional.ofNullable(recalled.get(job.name()));
  }

  @Override
  public boolean enforcesLimits() {
    return enforcesLimits;
  }

  @Override
  public int parallel() {
    return 8;
  }

  @Override
  public Duration pollInterval() {
    return Duration.ZERO;
  }

  @Override
  public Duration fileDelay() {
    return fileDelay;
  }

  @Override
  public int retries() {
    return 1;
  }
}
