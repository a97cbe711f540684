package org.sonde.calibration;

import static org.sonde.analysis.Phrases.count;
import static org.sonde.analysis.Phrases.number;
import static org.sonde.analysis.Phrases.percent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sonde.analysis.HeldOutValues;
import org.sonde.api.goal.Grade;
import org.sonde.api.goal.Results;
import org.sonde.api.goal.Verdict;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Run;
import org.sonde.calibration.sampler.Draws;

/** The posterior in words, and every reason not to trust it. */
final class CalibrationVerdict {
  /** The chances of a misfit below which a fit is doubted, and refuted. */
  private static final double UNLIKELY = 0.01;

  private static final double REFUTED = 0.001;

  /** The same as normal scores of a pattern. Fitting removes some of it, so they are lenient. */
  private static final double SOME_PATTERN = 2;

  private static final double CLEAR_PATTERN = 3.5;

  /** Fewer spare measurements than this cannot tell noise from a misfit. */
  private static final int FEWEST_SPARE = 6;

  /** Nor can noise be told from it if it is this share of how much an output varies. */
  private static final double LOUD = 0.5;

  /** At this share of the variance, the emulators widen an interval by a fifth. */
  private static final double MATERIAL = 0.3;

  /** A run whose chi-squared is this far below every draw's lies in a mode that they missed. */
  private static final double MISSED = 12;

  /** With exact emulators 2% of the hopes lie beyond the draws, and a rough sample varies. */
  private static final double UNEXPLORED = 0.15;

  private static final double AMONG_FAILURES = 0.1;
  private static final double TIED = 0.9;
  private static final int MOST_NAMED = 12;
  private static final int FEWEST_TOP_RUNS = 3;

  private static final String MORE = "Raise the budget, or add runs, and run again.";

  private final Findings findings;
  private final Inference inference;
  private final Experiment experiment;
  private final Results results;

  private CalibrationVerdict(Findings findings, Results results) {
    this.findings = findings;
    this.results = results;
    inference = findings.inference();
    experiment = findings.experiment();
  }

  static Verdict of(Findings findings, Results results) {
    CalibrationVerdict words = new CalibrationVerdict(findings, results);
    return words.byFit(words.byRuns(words.bySampler(words.byPrior(words.plain()))));
  }

  /** Whether no inputs fit. A pattern in the residuals may be that of a poor emulator. */
  static boolean refuted(GoodnessOfFit fit, Experiment experiment, double emulatorShare) {
    return fit.probability() < REFUTED
        || (!experiment.discrepancy()
            && emulatorShare <= MATERIAL
            && fit.pattern() > CLEAR_PATTERN);
  }

  private Verdict plain() {
    String estimates = listed(findings.marginals().stream().map(Marginal::estimate).toList());
    List<String> details = new ArrayList<>();
    boolean refuted = refuted(findings.fit(), experiment, findings.emulatorShare());
    if (refuted) {
      details.add("The nearest are %s, but those intervals mean nothing.".formatted(estimates));
    } else {
      details.add("Means and 95% intervals: " + estimates + ".");
      findings.marginals().forEach(marginal -> marginal.modes().ifPresent(details::add));
      details.addAll(ties());
    }
    sizes("The measurements' sd is estimated as", findings.estimatedSds(), details);
    sizes("Reality differs from the simulator by about", findings.discrepancySds(), details);
    findings
        .best()
        .ifPresent(
            best ->
                details.add(
                    "Run %s fits best, with a chi-squared of %s over %s."
                        .formatted(best.run().id(), number(best.chiSquared(), 3), measurements())));
    List<String> reasons = new ArrayList<>();
    if (!findings.undetermined().isEmpty() && !refuted) {
      reasons.add(
          "The data do not determine %s: the answer there is mostly the prior."
              .formatted(listed(findings.undetermined())));
    }
    boolean sure = findings.emulatorShare() <= MATERIAL && inference.draws().converged();
    String refusal =
        "No inputs fit the measurements" + (sure ? "." : ", as far as these runs show.");
    return Verdict.good(refuted ? refusal : headline(), details, reasons);
  }

  private String headline() {
    int all = findings.marginals().size();
    int narrowed = all - findings.undetermined().size();
    return all == 1
        ? "The measurements give " + findings.marginals().get(0).estimate() + "."
        : "The measurements narrow down %s of the %s unknown inputs."
            .formatted(narrowed == 0 ? "none" : narrowed == all ? "each" : narrowed, all);
  }

  private List<String> ties() {
    List<Marginal> all = findings.marginals();
    List<String> pairs = new ArrayList<>();
    for (int a = 0; a < all.size(); a++) {
      for (Marginal other : all.subList(a + 1, all.size())) {
        double correlation = all.get(a).correlation(other);
        if (Math.abs(correlation) > TIED) {
          pairs.add(
              "%s and %s (%s)".formatted(all.get(a).name(), other.name(), number(correlation, 2)));
        }
      }
    }
    return pairs.isEmpty()
        ? pairs
        : List.of(
            "These are so correlated that they must be taken together: " + listed(pairs) + ".");
  }

  private void sizes(String opening, Map<String, Double> byOutput, List<String> details) {
    List<String> parts = new ArrayList<>();
    byOutput.forEach(
        (output, size) ->
            parts.add(
                results.problem().output(output).withUnit(number(size, 2)) + " in " + output));
    if (!parts.isEmpty()) {
      details.add(opening + " " + listed(parts) + ".");
    }
  }

  private Verdict byPrior(Verdict given) {
    Verdict verdict = given;
    if (findings.undetermined().size() == findings.marginals().size()) {
      verdict = verdict.doubted("No single input is known much better than before.");
    }
    List<String> pressed =
        findings.marginals().stream().filter(Marginal::atEdgeOfPrior).map(Marginal::name).toList();
    return pressed.isEmpty()
        ? verdict
        : verdict
            .doubted("The data push %s to the edge of the prior.".formatted(listed(pressed)))
            .advising("Widen the range of " + listed(pressed) + ", if that is possible.");
  }

  private Verdict bySampler(Verdict verdict) {
    Draws draws = inference.draws();
    String advice = "Narrow the inputs' ranges around the best runs, or fix an input.";
    if (!draws.converged()) {
      return verdict
          .doubted("The sampler did not converge, so the intervals may be too narrow.")
          .advising(advice);
    }
    return findings
        .best()
        .filter(
            best ->
                best.chiSquared()
                    < findings.fit().chiSquared() - MISSED - experiment.unknown().length)
        .filter(unused -> findings.estimatedSds().isEmpty())
        .map(
            best ->
                verdict
                    .doubted(
                        "Run %s fits far better than any draw, so the sampler may have missed a solution."
                            .formatted(best.run().id()))
                    .advising(advice))
        .orElseGet(
            () ->
                verdict.lowered(
                    Grade.GOOD,
                    "The sampler converged, with the worth of %s."
                        .formatted(count(Math.round(draws.effective()), "independent draw"))));
  }

  private Verdict byRuns(Verdict given) {
    double share = findings.emulatorShare();
    List<String> outputs = List.copyOf(experiment.rowsByOutput().keySet());
    boolean noisy =
        outputs.stream()
            .map(inference.likelihood().emulators()::posterior)
            .anyMatch(Posterior::noisy);
    String reason =
        "The emulators' errors%s make up %s of the uncertainty."
            .formatted(
                noisy ? " and the runs' scatter" : "",
                share < 0.01 ? "under 1%" : "about " + number(100 * share, 2) + "%");
    Verdict verdict =
        share <= MATERIAL
            ? given.lowered(Grade.GOOD, reason)
            : given.doubted(reason).advising(MORE);
    if (inference.unexplored() > UNEXPLORED) {
      verdict =
          verdict
              .doubted("Inputs beyond these intervals may fit too: the emulators cannot yet tell.")
              .advising(MORE);
    }
    List<Run> runs = results.runs().stream().filter(run -> !run.excluded()).toList();
    List<Run> whole =
        runs.stream().filter(run -> run.outputs().keySet().containsAll(outputs)).toList();
    long top =
        whole.stream().filter(run -> run.site().level() == results.problem().topLevel()).count();
    if (whole.size() < HeldOutValues.FEW_VALUES || top < FEWEST_TOP_RUNS) {
      verdict =
          verdict
              .doubted(
                  "It rests on only %s."
                      .formatted(count(top, top < whole.size() ? "top-level run" : "run")))
              .advising(MORE);
    }
    double failing = whole.size() == runs.size() ? 0 : shareNearestToFailures(runs, outputs);
    return failing <= AMONG_FAILURES
        ? verdict
        : verdict.doubted(
            "%s of the posterior lies beside runs that failed, where the emulators only guess."
                .formatted(percent(failing)));
  }

  private double shareNearestToFailures(List<Run> runs, List<String> outputs) {
    long failing =
        inference.examined().stream()
            .flatMap(
                draw ->
                    runs.stream()
                        .min(
                            Comparator.comparingDouble(
                                run ->
                                    experiment.squaredDistance(draw.point(), run.site().point())))
                        .stream())
            .filter(run -> outputs.stream().anyMatch(output -> !run.outputs().containsKey(output)))
            .count();
    return (double) failing / inference.examined().size();
  }

  private Verdict byFit(Verdict given) {
    GoodnessOfFit fit = findings.fit();
    int worst = fit.worstRow();
    String misfit =
        "At best, chi-squared is %s over %s, the emulators' errors included."
            .formatted(number(fit.chiSquared(), 3), measurements());
    if (fit.probability() < UNLIKELY) {
      return given
          .lowered(
              fit.probability() < REFUTED ? Grade.POOR : Grade.DOUBTFUL,
              "%s That is too much for chance; the worst is %s, which is %s sd off."
                  .formatted(
                      misfit,
                      experiment.describe(worst),
                      number(Math.abs(fit.residuals()[worst]), 2)))
          .advising(remedy());
    }
    Verdict verdict = findings.estimatedSds().isEmpty() ? given : byEstimatedNoise(given);
    if (experiment.discrepancy()) {
      return byDiscrepancy(verdict);
    } else if (!findings.estimatedSds().isEmpty()) {
      return verdict;
    } else if (fit.probabilityIfExact() < UNLIKELY) {
      return verdict
          .doubted(
              "The simulator fits only if the emulators are wrong, as they may well be. " + misfit)
          .advising(MORE);
    }
    return verdict.lowered(
        Grade.GOOD,
        fit.freedom() < 1
            ? "No measurement is spare, so nothing tests the simulator."
            : "The data do not contradict the simulator. " + misfit);
  }

  private Verdict byEstimatedNoise(Verdict verdict) {
    double[] sds = inference.sds();
    int[] rows =
        IntStream.range(0, sds.length).filter(row -> experiment.get(row).sd().isEmpty()).toArray();
    double pattern = experiment.discrepancy() ? 0 : findings.fit().pattern();
    String advice = "Give the measurements' sd, so that the fit can be tested.";
    int outputs = findings.estimatedSds().size();
    if (findings.emulatorShare() > MATERIAL) {
      return verdict.doubted(
          "The emulators' errors hide the noise, whose estimate may be far off.");
    } else if (pattern > SOME_PATTERN) {
      return verdict
          .lowered(
              pattern > CLEAR_PATTERN ? Grade.POOR : Grade.DOUBTFUL,
              "Neighbouring measurements are missed alike, so what was taken for noise is a misfit.")
          .advising(remedy());
    } else if (Arrays.stream(rows)
        .anyMatch(row -> sds[row] > LOUD * inference.likelihood().spread(row))) {
      return verdict
          .doubted("The estimated noise rivals the inputs' whole effect, and may be a misfit.")
          .advising(advice);
    } else if (rows.length - experiment.unknown().length < FEWEST_SPARE * outputs) {
      return verdict
          .doubted("The measurements are too few to tell their noise from a misfit.")
          .advising(advice);
    }
    return verdict.lowered(
        Grade.GOOD,
        "The residuals show no pattern, and so were taken for the measurements' noise.");
  }

  private Verdict byDiscrepancy(Verdict verdict) {
    double[] sds = inference.sds();
    double[] sizes = inference.discrepancySds();
    return IntStream.range(0, sds.length).anyMatch(row -> sizes[row] > sds[row])
        ? verdict.doubted(
            "The simulator's discrepancy outweighs the measurements' own error, so the inputs rest on its assumed form.")
        : verdict.lowered(Grade.GOOD, "The simulator fits to within the measurements' own error.");
  }

  private String remedy() {
    return "Check the measurements, their sd and the inputs' ranges."
        + (experiment.discrepancy() ? "" : " If the simulator is at fault, set discrepancy: true.");
  }

  private String measurements() {
    return count(experiment.size(), "measurement");
  }

  private static String listed(Collection<String> items) {
    String first = String.join(", ", items.stream().limit(MOST_NAMED).toList());
    return items.size() > MOST_NAMED
        ? first + " and " + (items.size() - MOST_NAMED) + " more"
        : first;
  }
}
