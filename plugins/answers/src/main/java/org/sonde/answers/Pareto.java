package org.sonde.answers;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sonde.api.goal.Answer;
import org.sonde.api.goal.Results;
import org.sonde.api.goal.Section;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.goal.Verdict;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Goal;

/** The goal {@code pareto}. The engine itself lists the front, as it does the best run. */
record Pareto(Goal needs) implements StudyGoal {
  @Override
  public Object acquisition(Surrogate surrogate) {
    return "ehvi";
  }

  @Override
  public Answer answer(Results results) {
    ObservedFront front = ObservedFront.of(results);
    if (front.runs().isEmpty()) {
      return new Answer(
          Verdict.none(
              "There is no front yet.",
              "No top-level run has given every objective"
                  + (needs.constraints().isEmpty() ? "." : " and met every constraint.")));
    }
    Optional<FrontEmulators> emulators = FrontEmulators.of(results);
    return new Answer(
        ParetoVerdict.of(results, front, emulators),
        emulators
            .map(each -> Map.<String, Object>of("predicted-front", each.predictedFront(front)))
            .orElse(Map.of()));
  }

  @Override
  public List<Section> sections(Results results) {
    ObservedFront front = ObservedFront.of(results);
    return front.runs().isEmpty() ? List.of() : new FrontPlots(results, front).sections();
  }
}
