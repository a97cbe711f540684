package org.sonde.answers;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleBiFunction;
import org.pf4j.Extension;
import org.sonde.analysis.DomainSample;
import org.sonde.api.Option;
import org.sonde.api.OptionException;
import org.sonde.api.Setup;
import org.sonde.api.goal.Answer;
import org.sonde.api.goal.Estimate;
import org.sonde.api.goal.Results;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Goal;
import org.sonde.api.step.Finding;

/** The goal {@code excursion}: the inputs at which an output is beyond a threshold. */
public record Excursion(String output, double threshold, Side side) implements StudyGoal {
  /** Where the set lies. */
  public enum Side {
    ABOVE,
    BELOW
  }

  /** The options of {@code excursion}. */
  public record Options(
      @Option(Outputs.OPTION) String output,
      @Option("The value that the output must pass; it is required.") Optional<Double> threshold,
      @Option("The side of the threshold on which the set lies; by default above.")
          Optional<Side> side) {}

  /** Declares the goal. */
  @Extension
  public static final class Factory implements StudyGoal.Factory<Options> {
    @Override
    public String name() {
      return "excursion";
    }

    @Override
    public String summary() {
      return "The inputs at which an output is above a threshold, or below it, and their share of all.";
    }

    @Override
    public Class<Options> options() {
      return Options.class;
    }

    @Override
    public Map<String, Object> defaults(Setup setup) {
      return Outputs.defaults(setup);
    }

    @Override
    public StudyGoal create(Options options, Setup setup) {
      return new Excursion(
          Outputs.checked(options.output(), setup),
          options
              .threshold()
              .orElseThrow(
                  () ->
                      new OptionException(
                          "threshold",
                          "an excursion needs a threshold: {kind: excursion, threshold: 1.5}")),
          options.side().orElse(Side.ABOVE));
    }
  }

  /** The first goals had only sets above, so a plugin of that time would take the wrong side. */
  @Override
  public Goal needs() {
    return side == Side.BELOW
        ? Goal.of(
            output, List.of(), List.of(new Goal.Interest(output, threshold, threshold)), List.of())
        : new Goal(Goal.Kind.EXCURSION, output, OptionalDouble.of(threshold), List.of());
  }

  @Override
  public Object acquisition(Surrogate surrogate) {
    return "straddle";
  }

  @Override
  public Optional<String> surrogate() {
    return Optional.of("relaxed-gp");
  }

  @Override
  public Answer answer(Results results) {
    Posterior posterior = results.posteriors().get(output);
    if (posterior == null) {
      return new Answer(Emulation.noEmulator(results));
    }
    ExcursionVolume volume =
        ExcursionVolume.of(
            results.problem().domain(), posterior, event(), results.random("excursion"));
    return new Answer(
        ExcursionVerdict.of(results, posterior, event(), volume),
        Map.of("excursion", Finding.plain(volume)));
  }

  /** The share of the inputs, ± the share that is expected on the wrong side. */
  @Override
  public Optional<Estimate> estimate(Results results) {
    return Optional.ofNullable(results.posteriors().get(output))
        .map(posterior -> DomainSample.of(results, posterior).prediction())
        .map(
            prediction -> {
              double share = event().share(prediction);
              double misplaced = event().misplaced(prediction);
              return new Estimate(
                  "share of the inputs",
                  share,
                  Math.max(0, share - misplaced),
                  Math.min(1, share + misplaced));
            });
  }

  @Override
  public Map<String, double[]> columns(Map<String, Prediction> predictions) {
    Prediction prediction = predictions.get(output);
    return prediction == null
        ? Map.of()
        : Map.of(output + "_probability", event().chances(prediction));
  }

  @Override
  public Map<String, ToDoubleBiFunction<Prediction, double[]>> metrics(String name) {
    return name.equals(output) ? Map.of("misclassified", event()::misclassified) : Map.of();
  }

  private Exceedance event() {
    return new Exceedance(threshold, side == Side.BELOW);
  }
}
