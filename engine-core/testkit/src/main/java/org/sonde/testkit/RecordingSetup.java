package org.sonde.testkit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sonde.api.Setup;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;

/** What a factory sees in a test. It keeps the faults that the factory reports. */
public final class RecordingSetup implements Setup {
  private final Problem problem;
  private final List<String> faults = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private Optional<Surrogate> surrogate = Optional.empty();
  private Optional<StudyGoal> goal = Optional.empty();
  private List<Run> imported = List.of();

  public RecordingSetup(Problem problem) {
    this.problem = problem;
  }

  public RecordingSetup with(Surrogate model) {
    surrogate = Optional.of(model);
    return this;
  }

  public RecordingSetup aimingAt(StudyGoal aim) {
    goal = Optional.of(aim);
    return this;
  }

  public RecordingSetup importing(List<Run> runs) {
    imported = List.copyOf(runs);
    return this;
  }

  /** Each fault as "option: message". */
  public List<String> faults() {
    return List.copyOf(faults);
  }

  /** Each warning as "option: message". */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public Problem problem() {
    return problem;
  }

  @Override
  public Optional<StudyGoal> goal() {
    return goal;
  }

  @Override
  public Path folder() {
    return Path.of("");
  }

  @Override
  public Surrogate surrogate() {
    return surrogate.orElseThrow(() -> new IllegalStateException("the test gave no surrogate"));
  }

  @Override
  public List<Run> imported() {
    return imported;
  }

  @Override
  public int parallel() {
    return 1;
  }

  @Override
  public void reject(String option, String message) {
    faults.add(option + ": " + message);
  }

  @Override
  public void warn(String option, String message) {
    warnings.add(option + ": " + message);
  }
}
