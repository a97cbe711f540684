package org.example.aim;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonde.api.goal.Answer;
import org.sonde.api.goal.Grade;
import org.sonde.api.goal.Plot;
import org.sonde.api.goal.Results;
import org.sonde.api.goal.Section;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.goal.Verdict;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.step.Finding;

/** Looks for a run whose output is within a tolerance of a value. */
record Target(Problem problem, String output, double value, double within) implements StudyGoal {
  /** The entry {@code target} of the summary. */
  record Nearest(int run, Map<String, Double> inputs, double miss) {}

  @Override
  public Goal needs() {
    return Goal.of(output, List.of(), List.of(new Goal.Interest(output, value, value)), List.of());
  }

  @Override
  public Object acquisition(Surrogate surrogate) {
    return "hit";
  }

  @Override
  public Map<String, Object> summarise(List<Run> runs) {
    return nearest(runs).map(found -> Map.of("target", Finding.plain(found))).orElse(Map.of());
  }

  @Override
  public Answer answer(Results results) {
    return new Answer(
        nearest(results.runs())
            .map(this::verdict)
            .orElse(
                Verdict.none("No run has given " + output + ".", "There is nothing to go on.")));
  }

  @Override
  public List<Section> sections(Results results) {
    List<Plot.Point> misses =
        candidates(results.runs())
            .map(run -> new Plot.Point(run.id(), miss(run), "run " + run.id()))
            .toList();
    Plot plot =
        new Plot(
            "Miss by run",
            "How far each run is from the target.",
            "run",
            "miss",
            List.of(new Plot.Series("", Plot.Style.DOTS, misses)));
    List<List<String>> table =
        List.of(List.of("Output", "Target"), List.of(output, value + " ± " + within));
    return List.of(new Section("The target", "", List.of(plot), table));
  }

  private Verdict verdict(Nearest nearest) {
    Verdict verdict =
        Verdict.good(
            "%s comes nearest to %s at %s.".formatted(output, value, nearest.inputs()),
            List.of(),
            List.of("Run %s misses it by %.2g.".formatted(nearest.run(), nearest.miss())));
    return nearest.miss() <= within
        ? verdict
        : verdict
            .lowered(Grade.POOR, "No run is near enough.")
            .advising("Raise the budget, or widen the ranges.");
  }

  private Optional<Nearest> nearest(List<Run> runs) {
    return candidates(runs)
        .min(Comparator.comparingDouble(this::miss))
        .map(
            run -> {
              Map<String, Double> inputs = new LinkedHashMap<>();
              problem
                  .domain()
                  .inputs()
                  .forEach(input -> inputs.put(input.name(), run.inputs()[inputs.size()]));
              return new Nearest(run.id(), inputs, miss(run));
            });
  }

  private Stream<Run> candidates(List<Run> runs) {
    return runs.stream()
        .filter(
            run -> run.site().level() == problem.topLevel() && run.outputs().containsKey(output))
        .filter(run -> problem.domain().admits(run.site().point()));
  }

  private double miss(Run run) {
    return Math.abs(run.value(output) - value);
  }
}
