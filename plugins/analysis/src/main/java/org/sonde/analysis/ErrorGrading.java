package org.sonde.analysis;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.sonde.api.goal.ErrorEstimate;
import org.sonde.api.goal.Grade;
import org.sonde.api.goal.Results;
import org.sonde.api.goal.Verdict;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Run;

/** How good one output's emulator is. */
final class ErrorGrading {
  /** Errors as shares of the output's standard deviation. */
  private static final double ROUGH = 0.25;

  private static final double USELESS = 0.7;

  private ErrorGrading() {}

  /** Empty if nothing can check it. */
  static Optional<ErrorEstimate> of(Results results, Posterior posterior, List<Run> trueRuns) {
    HeldOutValues checks = HeldOutValues.of(results.problem(), posterior, trueRuns);
    if (checks.size() == 0) {
      return Optional.empty();
    }
    Accuracy accuracy = checks.accuracy();
    double relative = accuracy.rmse() / accuracy.spread();
    double expected = DomainSample.of(results, posterior).expectedError();
    Verdict verdict =
        Verdict.good(
            "",
            List.of(),
            List.of(
                checks.coverageSentence(),
                "Over all inputs, the emulator expects an error of "
                    + Phrases.number(expected, 2)
                    + (posterior.noisy() ? " without the noise." : ".")));
    if (checks.bandsAreTooNarrow()) {
      verdict = verdict.doubted("The error bars are too narrow.");
    }
    if (checks.scant()) {
      verdict =
          verdict.doubted(
              "The error is measured on only " + Phrases.count(checks.size(), "run") + ".");
    }
    if (accuracy.spread() == 0) {
      verdict =
          verdict.lowered(
              Grade.POOR,
              "Equal values do not show that it is constant. Check that the simulator reads its inputs.");
    } else if (relative >= USELESS) {
      verdict =
          verdict.lowered(
              Grade.POOR,
              "It predicts runs little better than their average does, if at all. More runs should help.");
    } else if ((posterior.noisy() ? expected / accuracy.spread() : relative) >= ROUGH) {
      verdict = verdict.doubted("It shows the main trends only.");
    }
    return Optional.of(
        new ErrorEstimate(
            accuracy.rmse(),
            accuracy.spread() > 0 ? OptionalDouble.of(relative) : OptionalDouble.empty(),
            List.of(),
            verdict.grade(),
            verdict.reasons(),
            List.of()));
  }
}
