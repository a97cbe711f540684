package org.sonde.answers;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.pf4j.Extension;
import org.sonde.analysis.Phrases;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.goal.Answer;
import org.sonde.api.goal.ErrorEstimate;
import org.sonde.api.goal.Grade;
import org.sonde.api.goal.Results;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.goal.Verdict;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Output;

/** The goal {@code emulate}. Its answer is as good as its worst output. */
public record Emulation(Goal needs) implements StudyGoal {
  /** The options of {@code emulate}. */
  public record Options(
      @Option("The output to lead with; by default the first.") Optional<String> output) {}

  /** Declares the goal. */
  @Extension
  public static final class Factory implements StudyGoal.Factory<Options> {
    @Override
    public String name() {
      return "emulate";
    }

    @Override
    public String summary() {
      return "An emulator of every output that is accurate everywhere.";
    }

    @Override
    public Class<Options> options() {
      return Options.class;
    }

    @Override
    public List<String> analyses() {
      return List.of("validate", "sensitivity");
    }

    @Override
    public StudyGoal create(Options options, Setup setup) {
      String output =
          Outputs.checked(options.output().orElse(setup.problem().outputs().get(0)), setup);
      return new Emulation(Goal.of(output, List.of(), List.of(), List.of()));
    }
  }

  @Override
  public Object acquisition(Surrogate surrogate) {
    return surrogate.offers(Joint.class)
        ? new TreeMap<>(Map.of("use", "imse", "adapt", true))
        : "variance";
  }

  @Override
  public Answer answer(Results results) {
    if (results.posteriors().isEmpty()) {
      return new Answer(noEmulator(results));
    }
    Verdict verdict = of(needs.output(), results);
    for (String output : results.problem().outputs()) {
      if (!output.equals(needs.output())) {
        Verdict other = of(output, results);
        if (other.grade() != Grade.GOOD) {
          verdict = verdict.lowered(other.grade(), "For " + output + ": " + other.reasons().get(0));
          verdict = other.next().stream().reduce(verdict, Verdict::advising, (a, b) -> b);
        }
      }
    }
    return new Answer(verdict);
  }

  static Verdict noEmulator(Results results) {
    return Verdict.none(
        "There is no emulator yet.",
        results.runs().isEmpty() ? "No run has ended." : "The runs so far do not give one.");
  }

  private static Verdict of(String output, Results results) {
    ErrorEstimate error = results.errors().get(output);
    if (error == null) {
      return Verdict.none(
          "The emulator of " + output + " is not checked yet.",
          "A check needs at least two top-level runs.");
    }
    Output declared = results.problem().output(output);
    String headline =
        error.relative().isPresent()
            ? "The emulator predicts %s with a typical error of %s, or %s of its spread."
                .formatted(
                    output,
                    declared.withUnit(Phrases.number(error.rmse(), 2)),
                    Phrases.percent(error.relative().getAsDouble()))
            : results.runs().stream().anyMatch(run -> run.curve(output).isPresent())
                ? "Every run gave the same curve of " + output + "."
                : "Every run gave %s = %s."
                    .formatted(
                        output,
                        declared.withUnit(
                            Phrases.number(
                                results.runs().stream()
                                    .mapToDouble(run -> run.value(output))
                                    .filter(Double::isFinite)
                                    .findFirst()
                                    .orElse(0),
                                6)));
    return new Verdict(error.grade(), headline, List.of(), error.reasons(), error.next());
  }
}
