package org.sonde.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonde.analysis.error.Coverage;
import org.sonde.api.model.Anova;
import org.sonde.api.model.CurvePosterior;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Axis;
import org.sonde.api.problem.Domain;
import org.sonde.api.step.Action;
import org.sonde.api.step.Step;
import org.sonde.api.step.Study;

/**
 * Publishes each output's distribution, and Sobol indices and main effects or else Shapley effects.
 */
record Sensitivity(Surrogate surrogate, Optional<Integer> samples, List<Double> probabilities)
    implements Step {
  /** Bounds predictions × runs, which is what the means cost. */
  private static final double WORK = 2e8;

  /** An output whose standard deviation is below this share of its mean is constant. */
  private static final double ROUNDING = 1e-14;

  private static final String DEPENDENT_INPUTS =
      "The region makes the inputs dependent, so Sobol indices and main effects would mislead and are left out.";

  @Override
  public Action next(Study study) {
    if (!study.pending().isEmpty()) {
      return new Action.Await();
    }
    Map<String, Posterior> posteriors = study.posteriors(surrogate, 1);
    Coverage coverage = Coverage.of(study.problem().domain(), Assessment.fittedRuns(study));
    coverage.warning().ifPresent(study::warn);
    Map<String, Object> results = new LinkedHashMap<>();
    for (String output : study.problem().outputs()) {
      Posterior posterior = posteriors.get(output);
      try {
        if (posterior != null) {
          results.put(
              output,
              CurvePosterior.of(posterior)
                  .map(
                      curve ->
                          new CurveSensitivity(
                                  study.problem().domain(),
                                  curve,
                                  samples,
                                  study.random("sensitivity"))
                              .entry(coverage))
                  .orElseGet(() -> analyse(study, posterior, coverage)));
        }
      } catch (RuntimeException fault) {
        // The runs are paid for and the emulator stands, so an extra must not fail the study.
        study.warn(
            "The sensitivity of '%s' could not be computed: %s."
                .formatted(output, fault.getMessage()));
      }
    }
    study.publish("sensitivity", results);
    return new Action.Done("");
  }

  @Override
  public boolean simulates() {
    return false;
  }

  private Map<String, Object> analyse(Study study, Posterior posterior, Coverage coverage) {
    Domain domain = study.problem().domain();
    RandomGenerator random = study.random("sensitivity");
    double cost = (domain.dimension() + 2.0) * posterior.observations().size();
    int rows =
        samples.map(Integer::highestOneBit).orElse(Statistics.affordable(WORK / cost, 512, 8192));
    Sampling design = Sampling.of(domain, rows, random);
    Optional<Anova> exact = closedForm(domain, posterior);
    Uncertain figures = Uncertain.of(design, posterior, exact, probabilities, random);

    SobolEstimates best = figures.best();

    Map<String, Object> result = new LinkedHashMap<>();
    result.put("method", exact.isPresent() ? "coefficients" : "sampling");
    result.put("mean", best.mean());
    result.put("variance", best.variance());
    result.put("probabilities", probabilities);
    result.put("quantiles", byProbability(q -> best.quantiles()[q]));
    coverage.warning().ifPresent(warning -> result.put("note", warning));
    Map<String, Object> intervals = new LinkedHashMap<>();
    intervals.put("mean", figures.interval(SobolEstimates::mean));
    intervals.put(
        "variance", figures.interval(SobolEstimates::variance, 0, Double.POSITIVE_INFINITY));
    intervals.put("quantiles", byProbability(q -> figures.interval(f -> f.quantiles()[q])));
    if (domain.hasRegion()) {
      result.put("note", DEPENDENT_INPUTS);
      study.warn(DEPENDENT_INPUTS);
    } else if (coverage.objection().isPresent()) {
      String note = coverage.objection().get() + " So Sobol indices and main effects are left out.";
      result.put("note", note);
      study.warn(note);
    } else if (Math.sqrt(best.variance()) <= ROUNDING * Math.abs(best.mean())) {
      result.put("note", "The emulator is constant, so no input matters to it.");
    } else if (!domain.independent()) {
      result.put("shapley", ByInput.of(domain, best::shapleyEffect));
      intervals.put(
          "shapley", ByInput.of(domain, k -> figures.interval(f -> f.shapleyEffect(k), 0, 1)));
    } else {
      result.put("first", ByInput.of(domain, best::firstIndex));
      result.put("total", ByInput.of(domain, best::totalIndex));
      intervals.put("first", ByInput.of(domain, k -> figures.interval(f -> f.firstIndex(k), 0, 1)));
      intervals.put("total", ByInput.of(domain, k -> figures.interval(f -> f.totalIndex(k), 0, 1)));
      MainEffects effects = new MainEffects(domain, posterior, exact, design.base(), best.mean());
      result.put("main-effects", ByInput.of(domain, effects::curve));
    }
    result.put("intervals", intervals);
    return result;
  }

  private static Optional<Anova> closedForm(Domain domain, Posterior posterior) {
    boolean continuous = domain.axes().stream().noneMatch(Axis::discrete);
    return continuous && !domain.hasRegion() && domain.independent()
        ? posterior.capability(Anova.class)
        : Optional.empty();
  }

  private List<Object> byProbability(IntFunction<Object> value) {
    return IntStream.range(0, probabilities.size()).mapToObj(value).toList();
  }
}
