package org.sonde.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;

/** What a factory knows while a workflow loads. Only the engine implements it. */
public interface Setup {
  /**
   * The problem. While a simulator is being made, its outputs are only those that the workflow
   * lists, which may be none.
   */
  Problem problem();

  /** The folder that holds the workflow. */
  Path folder();

  /**
   * The workflow's surrogate. It is made before the steps, and is not available earlier. If a step
   * names its own under the option {@code surrogate}, that one is given to the step's {@link
   * Factory#defaults} and to the extensions that it holds.
   */
  Surrogate surrogate();

  /** The workflow's goal. It is made after the simulator, and is empty until then. */
  default Optional<StudyGoal> goal() {
    return Optional.empty();
  }

  /** The runs that the workflow's {@code data} holds. They are known to steps. */
  List<Run> imported();

  /** How many runs the executor keeps under way. It is known to steps and what they hold. */
  int parallel();

  /**
   * Reports a fault and carries on, so that the user sees all faults at once. What the factory then
   * returns is discarded.
   *
   * @param option its name as users write it, dotted if nested; empty for the extension as a whole
   * @param message what is wrong and how to mend it
   */
  void reject(String option, String message);

  /**
   * Tells the user, before anything is spent, of something that may work but probably will not. It
   * is shown by {@code check} and {@code run}, and stays among the study's warnings.
   *
   * @param option as in {@link #reject}
   * @param message what is doubtful and how to mend it
   */
  default void warn(String option, String message) {}
}
