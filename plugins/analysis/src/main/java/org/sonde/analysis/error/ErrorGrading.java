package org.sonde.analysis.error;

import static org.sonde.analysis.Phrases.count;
import static org.sonde.analysis.Phrases.number;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.sonde.analysis.Accuracy;
import org.sonde.analysis.HeldOutValues;
import org.sonde.api.goal.ErrorEstimate;
import org.sonde.api.goal.Grade;
import org.sonde.api.goal.Verdict;
import org.sonde.numerics.Normal;

/** Whether the runs support an emulator and its stated error, in words. */
public record ErrorGrading(Evidence evidence, TrueError error) {
  /** The reason of an emulator whose gain over the mean is not shown. */
  public static final String MAYBE_LUCK =
      "As far as the runs can tell it is no better than their mean, and any gain may be luck.";

  /** Errors as shares of the output's standard deviation. */
  private static final double ROUGH = 0.25;

  private static final double USELESS = 0.7;

  /** An error that is known only to within this factor is not confirmed. */
  private static final double VAGUE = 3;

  /** Bands are too narrow if the error is so many times what they imply. */
  private static final double OVERCONFIDENT = 2;

  /** Bands that hold less than this are contradicted. */
  private static final double CONTRADICTED = 0.5;

  private static final int LEAST_TOP_RUNS = 5;
  private static final int LEAST_RUNS_PER_PARAMETER = 2;

  /** Whether the runs bear the estimate out, however large it is. */
  public boolean confirmed() {
    return support().grade() == Grade.GOOD;
  }

  public ErrorEstimate stated(Coverage coverage) {
    Verdict verdict = usefulness(support());
    verdict =
        evidence.importedOnly()
            ? supported(verdict, "The error is for inputs like those of the imported runs.")
            : coverage.objection().map(verdict::doubted).orElse(verdict);
    // A goal that needs accuracy in one range only gains nothing from a lower error elsewhere.
    if (evidence.problem().goal().global()
        && error.spread() > 0
        && error.rmse() > 0
        && coverage.objection().isEmpty()) {
      verdict = HalvingCost.of(evidence, error).map(verdict::advising).orElse(verdict);
    }
    for (String note : evidence.posterior().notes()) {
      verdict = verdict.doubted(note);
    }
    return new ErrorEstimate(
        error.rmse(),
        error.spread() > 0
            ? OptionalDouble.of(error.rmse() / error.spread())
            : OptionalDouble.empty(),
        error.interval(),
        verdict.grade(),
        verdict.reasons(),
        verdict.next());
  }

  private Verdict support() {
    HeldOutValues checks = error.checks();
    Verdict verdict = Verdict.good("", List.of(), List.of(checks.coverageSentence()));
    List<Foresight> all = Foresight.of(evidence.study(), evidence.runs(), evidence.output());
    Accuracy recent = Foresight.latest(all, Math.max(HeldOutValues.FEW_VALUES, all.size() / 3));
    if (recent.size() > 0) {
      String sentence =
          "Of the last %s, %s fell within the bands predicted beforehand."
              .formatted(count(recent.size(), "run"), recent.covered(Normal.BAND_95));
      verdict =
          recent.bandsAreTooNarrow()
              ? verdict.doubted("New runs still bring surprises. " + sentence)
              : supported(verdict, sentence);
    }
    if (checks.bandsAreTooNarrow()) {
      boolean contradicted = checks.accuracy().coverage(Normal.BAND_95) < CONTRADICTED;
      verdict =
          verdict.lowered(
              contradicted ? Grade.POOR : Grade.DOUBTFUL, "The error bars are too narrow.");
    } else if (error.rmse() > OVERCONFIDENT * error.claimed() && error.claimed() > 0) {
      verdict =
          verdict.doubted(
              "The error bars are too narrow: the error is about %s times what they imply."
                  .formatted(number(error.rmse() / error.claimed(), 2)));
    }
    return scarcity()
        .map(verdict::doubted)
        .map(
            doubted ->
                doubted.advising(
                    "To measure the error, give validate fresh runs with 'points' or 'against'."))
        .orElse(verdict);
  }

  private boolean fewRuns() {
    int least = HeldOutValues.FEW_VALUES + LEAST_RUNS_PER_PARAMETER * evidence.parameters();
    return !error.measured()
        && (Math.min(error.checks().size(), evidence.topLevel().size()) < LEAST_TOP_RUNS
            || evidence.posterior().observations().size() < least);
  }

  private Optional<String> scarcity() {
    if (fewRuns()) {
      String noun = evidence.problem().topLevel() > 0 ? "top-level run" : "run";
      return Optional.of(
          "The error rests on only "
              + count(evidence.topLevel().size(), noun)
              + ", too few to check it.");
    }
    return error.factor() > VAGUE
        ? Optional.of(
            "The runs do not pin the error down: it could be %s times as large."
                .formatted(number(error.factor(), 2)))
        : Optional.empty();
  }

  private Verdict usefulness(Verdict verdict) {
    if (error.spread() == 0) {
      return verdict
          .lowered(Grade.POOR, "Equal values do not show that it is constant.")
          .advising("Check that the simulator reads its inputs.");
    }
    // Scatter that no repeated run has shown may be a feature that the emulator misses.
    double share =
        evidence.posterior().stochastic() ? error.reducibleShare() : error.rmse() / error.spread();
    if (!(share < USELESS)) {
      return verdict.lowered(Grade.POOR, "It is little or no better than the mean of the runs.");
    }
    // A few runs of a wild output can happen to look smooth, even when they are left out.
    if (!error.checks().accuracy().beatsTheMean()
        || (fewRuns() && share * error.factor() >= USELESS)) {
      return verdict.doubted(MAYBE_LUCK);
    }
    return share >= ROUGH ? verdict.doubted("It shows the main trends only.") : verdict;
  }

  /** The same grade, with one more reason at the end. */
  private static Verdict supported(Verdict verdict, String reason) {
    List<String> reasons = Stream.concat(verdict.reasons().stream(), Stream.of(reason)).toList();
    return new Verdict(verdict.grade(), "", List.of(), reasons, verdict.next());
  }
}
