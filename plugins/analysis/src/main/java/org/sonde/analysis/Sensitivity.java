package org.sonde.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonde.api.model.Anova;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Input;
import org.sonde.api.step.Action;
import org.sonde.api.step.Step;
import org.sonde.api.step.Study;

/** Publishes each output's distribution, Sobol indices and main effects. */
record Sensitivity(Surrogate surrogate, Optional<Integer> samples, List<Double> probabilities)
    implements Step {
  /** Bounds predictions × runs, which is what the means cost. */
  private static final double WORK = 2e8;

  /** An output whose standard deviation is below this share of its mean is constant. */
  private static final double ROUNDING = 1e-14;

  @Override
  public Action next(Study study) {
    if (!study.pending().isEmpty()) {
      return new Action.Await();
    }
    Map<String, Posterior> posteriors = study.posteriors(surrogate, 1);
    Map<String, Object> results = new LinkedHashMap<>();
    for (String output : study.problem().outputs()) {
      Posterior posterior = posteriors.get(output);
      try {
        if (posterior != null) {
          results.put(output, analyse(study, posterior));
        }
      } catch (RuntimeException fault) {
        // The runs are paid for and the emulator stands, so an extra must not fail the study.
        study.warn(
            "The sensitivity of '"
                + output
                + "' could not be computed: "
                + fault.getMessage()
                + ".");
      }
    }
    study.publish("sensitivity", results);
    return new Action.Done("");
  }

  @Override
  public boolean simulates() {
    return false;
  }

  private Map<String, Object> analyse(Study study, Posterior posterior) {
    Domain domain = study.problem().domain();
    RandomGenerator random = study.random("sensitivity");
    double cost = (domain.dimension() + 2.0) * posterior.observations().size();
    int rows =
        samples.map(Integer::highestOneBit).orElse(Statistics.affordable(WORK / cost, 512, 8192));
    PickFreeze design = PickFreeze.over(domain, rows, random);
    Optional<Anova> exact = closedForm(domain, posterior);
    Uncertain figures = Uncertain.of(design, posterior, exact, probabilities, random);

    Map<String, Object> result = new LinkedHashMap<>();
    Map<String, Object> intervals = new LinkedHashMap<>();
    result.put("method", exact.isPresent() ? "coefficients" : "sampling");
    result.put("mean", figures.best().mean());
    intervals.put("mean", figures.interval(Figures::mean));
    result.put("variance", figures.best().variance());
    intervals.put("variance", figures.interval(Figures::variance, 0, Double.POSITIVE_INFINITY));
    result.put("probabilities", probabilities);
    List<ToDoubleFunction<Figures>> quantiles =
        each(probabilities.size(), q -> f -> f.quantiles()[q]);
    result.put("quantiles", quantiles.stream().map(q -> q.applyAsDouble(figures.best())).toList());
    intervals.put("quantiles", quantiles.stream().map(figures::interval).toList());

    if (domain.hasRegion()) {
      String note =
          "The region makes the inputs dependent, so Sobol indices and main effects would mislead and are left out.";
      result.put("note", note);
      study.warn(note);
    } else if (Math.sqrt(figures.best().variance()) <= ROUNDING * Math.abs(figures.best().mean())) {
      result.put("note", "The emulator is constant, so no input matters to it.");
    } else {
      for (String kind : List.of("first", "total")) {
        List<ToDoubleFunction<Figures>> indices =
            each(
                domain.dimension(),
                k -> f -> kind.equals("first") ? f.firstIndex(k) : f.totalIndex(k));
        result.put(kind, byInput(domain, k -> indices.get(k).applyAsDouble(figures.best())));
        intervals.put(kind, byInput(domain, k -> figures.interval(indices.get(k), 0, 1)));
      }
      MainEffects effects =
          new MainEffects(domain, posterior, exact, design.base(), figures.best().mean());
      result.put("main-effects", byInput(domain, effects::curve));
    }
    result.put("intervals", intervals);
    return result;
  }

  private static Optional<Anova> closedForm(Domain domain, Posterior posterior) {
    boolean continuous =
        domain.inputs().stream().noneMatch(input -> input instanceof Input.Range r && r.integer());
    return continuous && !domain.hasRegion() && posterior instanceof Anova anova
        ? Optional.of(anova)
        : Optional.empty();
  }

  private static List<ToDoubleFunction<Figures>> each(
      int count, IntFunction<ToDoubleFunction<Figures>> figure) {
    return IntStream.range(0, count).mapToObj(figure).toList();
  }

  private static Map<String, Object> byInput(Domain domain, IntFunction<Object> value) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (int k = 0; k < domain.dimension(); k++) {
      values.put(domain.inputs().get(k).name(), value.apply(k));
    }
    return values;
  }
}
