package org.sonde.answers;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sonde.api.goal.Answer;
import org.sonde.api.goal.Plot;
import org.sonde.api.goal.Results;
import org.sonde.api.goal.Section;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Run;

/** The goals {@code minimize} and {@code maximize}. */
record Optimum(Goal needs, Domain domain) implements StudyGoal {
  /** With more inputs maximin points all lie about as far from the middle, and hide a bowl. */
  private static final int MOST_MAXIMIN_INPUTS = 4;

  @Override
  public Object acquisition(Surrogate surrogate) {
    return "trust-region";
  }

  @Override
  public Optional<String> surrogate() {
    return Optional.of("relaxed-gp");
  }

  @Override
  public Optional<Object> design() {
    // Only the Latin hypercube gives every choice its turn.
    return domain.dimension() > MOST_MAXIMIN_INPUTS && !domain.hasChoices()
        ? Optional.of("sobol")
        : Optional.empty();
  }

  @Override
  public Answer answer(Results results) {
    return new Answer(
        OptimumVerdict.of(results),
        PredictedOptimum.of(results)
            .map(optimum -> Map.<String, Object>of("optimum", optimum))
            .orElse(Map.of()));
  }

  @Override
  public List<Section> sections(Results results) {
    List<Plot.Point> records = records(results);
    Plot plot =
        new Plot(
            "Best value against cost",
            "The best top-level run so far.",
            "cost",
            needs.output(),
            List.of(new Plot.Series("", Plot.Style.STEPS, records)));
    return records.isEmpty()
        ? List.of()
        : List.of(new Section("The search", "", List.of(plot), List.of()));
  }

  /** The cost so far and the value, at each run that beat all before it, and at the end. */
  private List<Plot.Point> records(Results results) {
    List<Plot.Point> records = new ArrayList<>();
    double spent = 0;
    double least = Double.POSITIVE_INFINITY;
    for (Run run : results.runs()) {
      spent += run.cost();
      if (needs.loss(run.outputs()) < least && results.problem().contends(run)) {
        least = needs.loss(run.outputs());
        records.add(new Plot.Point(spent, needs.sign() * least, ""));
      }
    }
    if (!records.isEmpty()) {
      records.add(new Plot.Point(spent, needs.sign() * least, ""));
    }
    return records;
  }
}
