package org.sonde.analysis;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sonde.api.goal.ErrorEstimate;
import org.sonde.api.goal.Grade;
import org.sonde.api.goal.Results;
import org.sonde.api.goal.Verdict;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;

/** A finite space whose every point has been run, free of noise. Nothing is left to estimate. */
record Census(int points) {
  private static final int LARGEST_LATTICE = 100_000;

  /** An emulator passes through its runs if its error is below this share of their spread. */
  private static final double INTERPOLATES = 1e-3;

  /** Empty unless every point has a top-level value of each of these outputs. */
  static Optional<Census> of(Results results, List<String> outputs) {
    Problem problem = results.problem();
    Set<Site> known = new HashSet<>();
    for (Run run : results.runs()) {
      if (run.outputs().keySet().containsAll(outputs)) {
        known.add(run.site());
      }
    }
    boolean exact =
        outputs.stream()
            .map(output -> Optional.ofNullable(results.posteriors().get(output)))
            .allMatch(posterior -> !posterior.map(Posterior::noisy).orElse(true));
    return problem
        .domain()
        .enumerate(exact ? LARGEST_LATTICE : 0)
        .filter(
            all ->
                Arrays.stream(all).allMatch(x -> known.contains(new Site(x, problem.topLevel()))))
        .map(all -> new Census(all.length));
  }

  ErrorEstimate confirm(ErrorEstimate error) {
    return error.relative().orElse(1) < INTERPOLATES
        ? new ErrorEstimate(
            error.rmse(),
            error.relative(),
            error.interval(),
            Grade.GOOD,
            List.of(reason()),
            List.of())
        : error;
  }

  /** For an answer that is read off the runs. A poor one has other faults than too few of them. */
  Verdict confirm(Verdict verdict) {
    return verdict.grade() == Grade.POOR
        ? verdict
        : Verdict.good(verdict.headline(), verdict.details(), List.of(reason()));
  }

  private String reason() {
    return "Each of the " + Phrases.count(points, "possible point") + " has been run.";
  }
}
