package org.sonde.engine.execution;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sonde.api.simulation.Executor;
import org.sonde.api.simulation.Job;
import org.sonde.api.simulation.JobState;
import org.sonde.api.simulation.JobState.Phase;

/**
 * An executor's report that a job was killed or lost. It overrides the job's own outcome, since a
 * wrapper can exit with status 0 after its solver was killed.
 *
 * @param failed whether the run has failed, rather than being lost and due to start again
 */
record ForcedEnd(boolean failed, String reason) {
  /** From what was recorded earlier, else what the executor lists, else what it can recall. */
  static Optional<ForcedEnd> on(
      Job job, RunFolder folder, Executor executor, @Nullable JobState listed) throws IOException {
    Optional<String> recorded = folder.failure();
    if (recorded.isPresent()) {
      return Optional.of(new ForcedEnd(true, recorded.get()));
    }
    Optional<JobState> reported = Optional.ofNullable(listed).filter(ForcedEnd::isForced);
    return (reported.isPresent() ? reported : executor.recall(job).filter(ForcedEnd::isForced))
        .map(
            state ->
                new ForcedEnd(
                    state.phase() == Phase.KILLED && !folder.cancelled(), state.reason()));
  }

  private static boolean isForced(JobState state) {
    return state.phase() == Phase.KILLED || state.phase() == Phase.LOST;
  }
}
