package org.sonde.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.api.BadInputException;
import org.sonde.api.goal.Answer;
import org.sonde.api.goal.Results;
import org.sonde.api.goal.Section;
import org.sonde.api.goal.Verdict;
import org.sonde.api.model.CurvePosterior;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;

/** The goal {@code calibrate}. */
final class Calibrate implements Calibration {
  /** Each so many outputs add a run between fits, since every output is fitted on its own. */
  private static final int OUTPUTS_PER_SKIPPED_FIT = 4;

  /** A study with a budget of runs is still fitted at least so often. */
  private static final int FEWEST_FITS = 8;

  /** With more outputs, or the many components of a curve, each gets a single model. */
  private static final int MOST_AVERAGED = 8;

  private final Problem problem;
  private final Experiment experiment;
  private final List<Map<String, Object>> rows;
  private final LastResult<Inference> last = new LastResult<>();

  Calibrate(Problem problem, Experiment experiment, List<Map<String, Object>> rows) {
    this.problem = problem;
    this.experiment = experiment;
    this.rows = rows;
  }

  @Override
  public Experiment experiment() {
    return experiment;
  }

  /** Any inputs may turn out to fit, so no part of the domain is ruled out beforehand. */
  @Override
  public Goal needs() {
    return Goal.of(experiment.get(0).output(), List.of(), List.of(), List.of());
  }

  @Override
  public Map<String, Object> embedded() {
    return Map.of("to", rows);
  }

  @Override
  public Object acquisition(Surrogate surrogate) {
    return PosteriorImse.NAME;
  }

  /** An average of models takes several times as long to fit, and to sample with. */
  @Override
  public Optional<?> surrogate() {
    return hasCurves() || problem.outputs().size() > MOST_AVERAGED
        ? Optional.of(Map.of("use", "gp", "kernel", "matern"))
        : Optional.empty();
  }

  /** The acquisition's hints are draws of the posterior, and climbing from them gains little. */
  @Override
  public Map<String, Object> refinement() {
    Map<String, Object> search = Map.of("use", "candidates", "points", 32);
    int every =
        Math.min(
            problem.outputs().size() / OUTPUTS_PER_SKIPPED_FIT,
            problem.budget().runs().map(runs -> runs / FEWEST_FITS).orElse(FEWEST_FITS));
    // The step itself spaces out the fits of curves.
    return every < 2 || hasCurves()
        ? Map.of("search", search)
        : Map.of("search", search, "refit-every", every);
  }

  private boolean hasCurves() {
    return IntStream.range(0, experiment.size())
        .anyMatch(row -> experiment.get(row).at().isPresent());
  }

  @Override
  public Optional<String> ranking() {
    return Optional.of("calibration.best.chi-squared");
  }

  @Override
  public Answer answer(Results results) {
    try {
      Findings findings = Findings.of(inference(results.posteriors()), results);
      return new Answer(
          CalibrationVerdict.of(findings, results),
          Map.of("calibration", findings.entry()),
          Map.of("posterior.csv", findings.table()));
    } catch (BadInputException unmatched) {
      return new Answer(Verdict.none("There is no posterior yet.", unmatched.getMessage() + "."));
    }
  }

  @Override
  public List<Section> sections(Results results) {
    try {
      Findings findings = Findings.of(inference(results.posteriors()), results);
      List<Section> sections = new ArrayList<>(PosteriorPlots.sections(findings));
      sections.add(new FitPlots(problem, findings).section());
      return sections;
    } catch (BadInputException toldByTheVerdict) {
      return List.of();
    }
  }

  @Override
  public List<String> inferredInputs() {
    return Arrays.stream(experiment.unknown()).mapToObj(experiment::name).toList();
  }

  @Override
  public Map<String, Posterior> marginalised(Map<String, Posterior> posteriors) {
    Inference inference = inference(posteriors);
    List<String> warnings = new ArrayList<>();
    if (CalibrationVerdict.refuted(
        GoodnessOfFit.of(inference), experiment, EmulatorShare.of(inference))) {
      warnings.add("No inputs fit the measurements, so do not rely on these predictions.");
    } else if (!inference.draws().converged()) {
      warnings.add("The sampler did not converge, so these bands may be too narrow.");
    }
    Map<String, Posterior> averaged = new LinkedHashMap<>();
    posteriors.forEach(
        (output, emulator) -> {
          List<String> all =
              Stream.concat(
                      averaged.isEmpty() ? warnings.stream() : Stream.empty(),
                      emulator.warnings().stream())
                  .toList();
          averaged.put(
              output,
              CurvePosterior.of(emulator)
                  .<Posterior>map(curve -> new PredictiveCurve(inference, output, curve, all))
                  .orElseGet(() -> new Predictive(inference, output, emulator, all)));
        });
    return averaged;
  }

  /** It throws if the emulators cannot be set against the measurements. */
  private Inference inference(Map<String, Posterior> posteriors) {
    return last.of(
        posteriors, () -> Inference.of(new Emulators(experiment, posteriors), problem.topLevel()));
  }
}
