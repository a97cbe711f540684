package org.sonde.analysis.error;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.sonde.api.model.CurvePosterior;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.model.TrainingData;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.step.Study;

/**
 * One output's emulator, and all that can test it.
 *
 * @param runs the ended runs that it was fitted to, failed ones included
 * @param trueRuns runs that it was not fitted to; there may be none
 */
public record Evidence(
    Study study, Surrogate surrogate, Posterior posterior, List<Run> runs, List<Run> trueRuns) {

  Problem problem() {
    return study.problem();
  }

  String output() {
    return posterior.observations().output();
  }

  Observations topLevel() {
    Observations all =
        curve().isPresent() ? Observations.of(output(), runs) : posterior.observations();
    return all.atLevel(problem().topLevel());
  }

  /** The true runs' values at the top level. */
  Observations truth() {
    return Observations.of(output(), trueRuns).atLevel(problem().topLevel());
  }

  Optional<CurvePosterior> curve() {
    return CurvePosterior.of(posterior);
  }

  /** With no run of its own, a study answers only for inputs like those that it was given. */
  boolean importedOnly() {
    return runs.stream().allMatch(run -> run.purpose() == Run.Purpose.IMPORTED);
  }

  /** About how many parameters a fit learns: a length for each input, a mean and a variance. */
  int parameters() {
    return problem().domain().dimension() + 2;
  }

  /** It depends on the data alone, so that every step and command states the same error. */
  RandomGenerator random() {
    return new SplittableRandom(posterior.observations().size());
  }

  /** The same after a fit from scratch to other runs. */
  public Evidence refitted(List<Run> others) {
    TrainingData data = new TrainingData(problem(), output(), others);
    Surrogate fitter = curve().map(CurvePosterior::surrogate).orElse(surrogate);
    Parameters learnt = fitter.train(data, Parameters.NONE, random());
    return new Evidence(
        study, surrogate, fitter.condition(data.observations(), learnt), others, trueRuns);
  }
}
