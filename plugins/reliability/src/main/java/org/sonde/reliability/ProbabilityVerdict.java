package org.sonde.reliability;

import static org.sonde.analysis.Phrases.number;
import static org.sonde.analysis.Phrases.percent;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sonde.analysis.HeldOutValues;
import org.sonde.analysis.Phrases;
import org.sonde.api.goal.Grade;
import org.sonde.api.goal.Verdict;
import org.sonde.numerics.Normal;

/** A probability in words, and how far to trust it. */
final class ProbabilityVerdict {
  /** An interval that reaches further from its value than this share is doubtful. */
  private static final double WIDE = 0.3;

  /** One whose ends are further apart than this factor is of no use. */
  private static final double USELESS = 100;

  /** Bands that had to be widened by more than this say that the emulator does not suit. */
  private static final double MISJUDGED = 3;

  /** Inputs are named until they hold this share of the importance. */
  private static final double NAMED_SHARE = 0.9;

  private static final int MOST_NAMED = 6;

  private static final String MORE_RUNS = "Raise the budget and run again to narrow the interval.";

  private ProbabilityVerdict() {}

  static Verdict of(Reliability found, Optional<Double> tolerance) {
    Verdict verdict = found.inSight() ? valued(found, tolerance) : bounded(found);
    for (LimitState.Emulated output : found.probability().state().outputs()) {
      verdict = checked(found, output, verdict);
    }
    if (found.runs().size() < Math.max(HeldOutValues.FEW_VALUES, found.domain().dimension() + 2)) {
      verdict =
          verdict.lowered(
              found.runs().size() < 2 ? Grade.POOR : Grade.DOUBTFUL,
              "Too few top-level runs are there to check the error bars.");
    }
    return new BlindSpots(found).appliedTo(verdict);
  }

  private static Verdict bounded(Reliability found) {
    String bound =
        "the probability that %s is below %s."
            .formatted(found.event().text(), number(roundedUp(found.probability().upper()), 2));
    return found.failedRuns() > 0
        ? Verdict.good(
                "Failure was found, but too little for a value: " + bound,
                List.of(failedRuns(found)),
                List.of())
            .doubted("The emulator cannot tell how much lies around the runs that failed.")
        : Verdict.good("No failure was found: " + bound, List.of(failedRuns(found)), List.of())
            .doubted(
                "The bound rests on the emulator, which cannot see a failure that leaves no trace at any run.")
            .advising(
                "Raise the budget to search further, or add a run where you expect a failure.");
  }

  private static Verdict valued(Reliability found, Optional<Double> tolerance) {
    FailureProbability probability = found.probability();
    double reach = probability.width() * probability.value();
    List<String> details = new ArrayList<>();
    details.add(
        "The 95%% interval is %s to %s."
            .formatted(
                Phrases.resolving(probability.lower(), reach),
                Phrases.resolving(probability.upper(), reach)));
    details.add(likeliest(found));
    details.add(drivers(found));
    if (found.event().texts().size() > 1) {
      details.add("Of the failures, " + shares(found.conditions(), "%2$s have %1$s") + ".");
    }
    details.add(failedRuns(found));
    Verdict verdict =
        Verdict.good(
            "The probability that %s is %s."
                .formatted(found.event().text(), Phrases.resolving(probability.value(), reach)),
            details,
            List.of(
                "The interval is within %s of the value, and the sampler alone would leave %s."
                    .formatted(
                        percent(probability.width()),
                        percent(Normal.BAND_95 * probability.samplingError()))));
    if (found.failedRuns() == 0 || found.failedRuns() == found.runs().size()) {
      verdict =
          verdict.doubted(
              found.failedRuns() == 0
                  ? "No failure was found among the runs, so the value is an extrapolation."
                  : "Every run is a failure, so the safe side is a guess.");
    }
    if (probability.upper() > USELESS * probability.lower()) {
      return verdict
          .lowered(Grade.POOR, "Not even the order of magnitude is known.")
          .advising(MORE_RUNS);
    } else if (probability.width() > tolerance.orElse(WIDE)) {
      return verdict
          .doubted(
              tolerance
                  .map(
                      share ->
                          "The interval is wider than the tolerance of " + percent(share) + ".")
                  .orElse("The edge of the failures is still blurred."))
          .advising(MORE_RUNS);
    }
    return verdict;
  }

  private static Verdict checked(Reliability found, LimitState.Emulated output, Verdict given) {
    Verdict verdict = given;
    String name = output.name();
    if (output.posterior().noisy()) {
      verdict =
          verdict.adding(
              "The emulator of %s allows for noise, and the probability is for the mean without it. To count noise too, make its cause an input."
                  .formatted(name));
    }
    if (output.widening() > MISJUDGED) {
      verdict =
          verdict.doubted(
              "Near the threshold the error bars of %s were too narrow, and had to be widened %s times."
                  .formatted(name, number(output.widening(), 2)));
    }
    // A strict bound is kept as the next number.
    long ties =
        found.runs().stream()
            .mapToDouble(run -> run.value(name))
            .filter(value -> found.event().gap(name, value) <= Math.ulp(value))
            .count();
    if (ties > Math.max(2, found.runs().size() / 5) && output.exact().isEmpty()) {
      verdict =
          verdict
              .lowered(
                  Grade.POOR,
                  "%s gave %s exactly at its threshold, where an emulator cannot tell the sides apart."
                      .formatted(Phrases.count(ties, "run"), name))
              .advising("Use an output that passes smoothly through the threshold, or move that.");
    }
    return verdict;
  }

  private static String failedRuns(Reliability found) {
    return "A failure showed in %s of %s."
        .formatted(
            found.failedRuns() == 0 ? "none" : found.failedRuns(),
            Phrases.count(
                found.runs().size(),
                found.results().problem().topLevel() > 0 ? "top-level run" : "run"));
  }

  private static String likeliest(Reliability found) {
    Map<String, String> point = found.worded(found.designPoint().normal());
    List<String> named = found.importance().keySet().stream().limit(MOST_NAMED).toList();
    return point.entrySet().stream()
        .filter(input -> named.contains(input.getKey()))
        .map(input -> input.getKey() + " = " + input.getValue())
        .collect(Collectors.joining(", ", "The likeliest failure has ", "."));
  }

  private static String drivers(Reliability found) {
    Map<String, Double> named = new LinkedHashMap<>();
    double total = 0;
    for (Map.Entry<String, Double> input : found.importance().entrySet()) {
      if (total < NAMED_SHARE && named.size() < MOST_NAMED) {
        named.put(input.getKey(), input.getValue());
        total += input.getValue();
      }
    }
    return "Failure is driven by " + shares(named, "%s (%s)") + ".";
  }

  private static String shares(Map<String, Double> shares, String format) {
    return shares.entrySet().stream()
        .map(each -> format.formatted(each.getKey(), Math.round(100 * each.getValue()) + "%"))
        .collect(Collectors.joining(", "));
  }

  /** To two digits, so that the bound in words is never below the true one. */
  private static double roundedUp(double bound) {
    return BigDecimal.valueOf(bound).round(new MathContext(2, RoundingMode.UP)).doubleValue();
  }
}
