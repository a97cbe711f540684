package org.sonde.api.goal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleBiFunction;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Run;

/**
 * A kind of goal, which a workflow names under {@code goal} with {@code kind}. It says what it
 * needs and which methods suit it, and draws its answer from the results. Methods are given as
 * plain YAML values, as a workflow would write them. It keeps no state.
 */
public interface StudyGoal {
  /** The extension point for goals. While one is made, the problem's own goal is a stand-in. */
  interface Factory<O extends Record> extends org.sonde.api.Factory<O, StudyGoal> {
    /** The steps of the default pipeline that follow the runs and precede the report. */
    default List<String> analyses() {
      return List.of("validate");
    }
  }

  /** What it needs to know of the outputs. */
  Goal needs();

  /** The default acquisition of a step that has this surrogate. */
  Object acquisition(Surrogate surrogate);

  /** Defaults for the other options of a step that chooses runs, by name. */
  default Map<String, Object> refinement() {
    return Map.of();
  }

  /**
   * Options that take the place of the written ones wherever the workflow is kept: what it read
   * from a file, so that a study and its emulator do without that file and notice a change in it.
   */
  default Map<String, Object> embedded() {
    return Map.of();
  }

  /** The default surrogate of a study with one level, in place of {@code gp}. */
  default Optional<?> surrogate() {
    return Optional.empty();
  }

  /** The default initial design, in place of the step's own. */
  default Optional<Object> design() {
    return Optional.empty();
  }

  /** The share of the budget for the default initial design on one level, if under a half. */
  default OptionalDouble designShare() {
    return OptionalDouble.empty();
  }

  /**
   * Entries of the summary that follow from the ended runs alone, and so are there whatever the
   * pipeline. It is asked often, so it must be quick.
   */
  default Map<String, Object> summarise(List<Run> runs) {
    return Map.of();
  }

  /** Its answer and how far to trust it. There may be no run or no posterior yet. */
  Answer answer(Results results);

  /**
   * Why no more runs are needed, as a sentence; empty to go on. {@code refine} asks before each
   * choice, so it must be quick unless it is about to stop.
   */
  default Optional<String> reached(Results results) {
    return Optional.empty();
  }

  /** What the report shows below the answer. */
  default List<Section> sections(Results results) {
    return List.of();
  }

  /**
   * The answer as one number, which the report plots against the cost. It is asked of earlier fits
   * to the chief output alone.
   */
  default Optional<Estimate> estimate(Results results) {
    return Optional.empty();
  }

  /**
   * More columns for {@code predict}, by name and in order, with a value for each row.
   *
   * @param predictions by output, for those that have an emulator
   */
  default Map<String, double[]> columns(Map<String, Prediction> predictions) {
    return Map.of();
  }

  /** The inputs that its answer gives values to. A table for {@code predict} may lack them all. */
  default List<String> inferredInputs() {
    return List.of();
  }

  /**
   * By output, the emulators averaged over what it believes of the {@link #inferredInputs}, whose
   * coordinates they then ignore.
   */
  default Map<String, Posterior> marginalised(Map<String, Posterior> posteriors) {
    return posteriors;
  }

  /** The dotted key of a number in the summary by which {@code compare} ranks; lower is better. */
  default Optional<String> ranking() {
    return Optional.empty();
  }

  /**
   * Measures of how wrong predictions of an output are for this goal, given the true values; lower
   * is better. {@code validate} gives them by name, and {@code compare} ranks by the first.
   */
  default Map<String, ToDoubleBiFunction<Prediction, double[]>> metrics(String output) {
    return Map.of();
  }
}
