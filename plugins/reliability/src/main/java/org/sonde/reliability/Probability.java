package org.sonde.reliability;

import static org.sonde.analysis.Phrases.percent;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleBiFunction;
import org.sonde.analysis.Statistics;
import org.sonde.api.goal.Answer;
import org.sonde.api.goal.Estimate;
import org.sonde.api.goal.Grade;
import org.sonde.api.goal.Results;
import org.sonde.api.goal.Section;
import org.sonde.api.goal.Verdict;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Goal;

/** The goal {@code probability}. */
final class Probability implements FailureGoal {
  private final FailureEvent event;
  private final Optional<Double> tolerance;

  /** The analysis of the most runs so far. It takes seconds, and each later step asks again. */
  private volatile Optional<Reliability> latest = Optional.empty();

  Probability(FailureEvent event, Optional<Double> tolerance) {
    this.event = event;
    this.tolerance = tolerance;
  }

  @Override
  public FailureEvent event() {
    return event;
  }

  @Override
  public Goal needs() {
    return Goal.of(event.outputs().get(0), List.of(), event.thresholds(), List.of());
  }

  @Override
  public Object acquisition(Surrogate surrogate) {
    return "sur";
  }

  @Override
  public Optional<Object> design() {
    return Optional.of("tails");
  }

  /** Few points of any design lie near a rare failure, so most runs are better chosen. */
  @Override
  public OptionalDouble designShare() {
    return OptionalDouble.of(0.3);
  }

  @Override
  public Answer answer(Results results) {
    return analysis(results)
        .map(
            found ->
                new Answer(
                    ProbabilityVerdict.of(found, tolerance), Map.of("probability", found.entry())))
        .orElseGet(
            () ->
                new Answer(
                    Verdict.none(
                        "There is no probability yet.",
                        "It needs an emulator of %s, and the runs so far do not give one."
                            .formatted(String.join(" and ", event.outputs())))));
  }

  @Override
  public Optional<String> reached(Results results) {
    return tolerance
        .filter(share -> emulated(results) && Reliability.mayBeWithin(share, results, event))
        .filter(
            share ->
                analysis(results)
                    .filter(found -> found.inSight() && found.probability().width() <= share)
                    .filter(found -> ProbabilityVerdict.of(found, tolerance).grade() == Grade.GOOD)
                    .isPresent())
        .map(share -> "The probability is known to within " + percent(share) + ".");
  }

  @Override
  public List<Section> sections(Results results) {
    return analysis(results).map(found -> new FailurePlots(found).sections()).orElse(List.of());
  }

  @Override
  public Optional<Estimate> estimate(Results results) {
    return analysis(results)
        .filter(Reliability::inSight)
        .map(Reliability::probability)
        .map(
            found ->
                new Estimate(
                    "probability of failure", found.value(), found.lower(), found.upper()));
  }

  @Override
  public Map<String, double[]> columns(Map<String, Prediction> predictions) {
    return predictions.keySet().containsAll(event.outputs())
        ? Map.of("failure_probability", event.chances(predictions))
        : Map.of();
  }

  @Override
  public Map<String, ToDoubleBiFunction<Prediction, double[]>> metrics(String output) {
    if (!event.outputs().contains(output)) {
      return Map.of();
    }
    return Map.of(
        "misclassified",
        (prediction, truth) ->
            Statistics.mean(
                truth.length,
                i ->
                    Math.abs(
                        event.chance(output, prediction, i)
                            - (event.holds(Map.of(output, truth[i])) ? 1 : 0))));
  }

  private boolean emulated(Results results) {
    return results.posteriors().keySet().containsAll(event.outputs());
  }

  private Optional<Reliability> analysis(Results results) {
    if (!emulated(results)) {
      return Optional.empty();
    }
    Optional<Reliability> known = latest;
    if (known.filter(found -> found.isOf(results)).isPresent()) {
      return known;
    }
    // The sampler's own 95% reach is then under half the tolerance.
    double precision = Math.min(FailureProbability.PRECISION, tolerance.orElse(1.0) / 5);
    Optional<Reliability> fresh = Optional.of(Reliability.of(results, event, precision));
    if (known.stream().allMatch(found -> found.results().runs().size() <= results.runs().size())) {
      latest = fresh;
    }
    return fresh;
  }
}
