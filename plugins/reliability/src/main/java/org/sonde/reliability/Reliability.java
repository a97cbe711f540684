package org.sonde.reliability;

import static org.sonde.analysis.Phrases.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonde.api.goal.Results;
import org.sonde.api.model.Prediction;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;

/**
 * What a study has found of a failure.
 *
 * @param runs those at the top level and in the region that tell whether they failed
 */
record Reliability(Results results, FailureProbability probability, List<Run> runs) {
  private static final int QUICK_PARTICLES = 160;
  private static final int QUICK_DRAWS = 2048;
  private static final int PROBES = 8;

  static Reliability of(Results results, FailureEvent event, double precision) {
    Problem problem = results.problem();
    return new Reliability(
        results,
        FailureProbability.of(state(results, event), precision, random(results)),
        results.runs().stream()
            .filter(run -> run.site().level() == problem.topLevel() && event.decidedBy(run))
            .filter(run -> problem.domain().admits(run.site().point()))
            .toList());
  }

  /** A quick test that spares most full estimates: an interval is wider than what is misplaced. */
  static boolean mayBeWithin(double share, Results results, FailureEvent event) {
    FailureSample sample =
        new FailureSampler(state(results, event), QUICK_PARTICLES, random(results))
            .draw(QUICK_DRAWS);
    return sample.misplaced() < share * sample.failing();
  }

  private static LimitState state(Results results, FailureEvent event) {
    Problem problem = results.problem();
    return new LimitState(
        problem,
        event,
        results.posteriors(),
        posterior -> Calibration.widening(problem, event, posterior));
  }

  /** From the runs alone, so that the stopping rule, the summary and the report all agree. */
  private static RandomGenerator random(Results results) {
    return new SplittableRandom(
        Arrays.deepHashCode(results.runs().stream().map(Run::inputs).toArray()));
  }

  /** Whether those results have the same problem and runs, and emulators that predict the same. */
  boolean isOf(Results other) {
    double[][] probes = domain().spread(PROBES, new SplittableRandom(0));
    Function<Results, List<Object>> key =
        each -> {
          List<Object> parts = new ArrayList<>(List.of(each.problem()));
          each.runs().forEach(run -> parts.add(List.of(run.site(), run.outputs(), run.excluded())));
          for (String output : event().outputs()) {
            Prediction prediction =
                Objects.requireNonNull(each.posteriors().get(output)).predict(probes);
            parts.add(
                Arrays.toString(prediction.means()) + Arrays.toString(prediction.variances()));
          }
          return parts;
        };
    return key.apply(results).equals(key.apply(other));
  }

  FailureEvent event() {
    return probability.state().event();
  }

  Domain domain() {
    return results.problem().domain();
  }

  long failedRuns() {
    return runs.stream().filter(run -> event().holds(run.outputs())).count();
  }

  /** Whether there is a value: a run has failed, or the emulators are sure that some would. */
  boolean inSight() {
    return probability.value() >= FailureProbability.LEAST
        && (failedRuns() > 0 || probability.lower() > 0);
  }

  /** Only if a failure is in sight, as the next two. */
  Belief designPoint() {
    return DesignPoints.likeliest(probability.state(), probability.sample());
  }

  /** The inputs at a point, each to about a hundredth of a standard deviation. */
  Map<String, String> worded(double[] normal) {
    Domain domain = domain();
    double[] values = domain.toUser(domain.fromNormal(normal));
    Map<String, String> texts = new LinkedHashMap<>();
    for (int k = 0; k < values.length; k++) {
      double[] moved = normal.clone();
      moved[k] += 0.05;
      double step = Math.abs(domain.toUser(domain.fromNormal(moved))[k] - values[k]);
      double place = Math.pow(10, Math.floor(Math.log10(step)));
      texts.put(
          domain.inputs().get(k).name(),
          domain.axis(k).discrete() || !(step > 0)
              ? domain.axis(k).text(values[k])
              : number(Math.rint(values[k] / place) * place, 12));
    }
    return texts;
  }

  /** By input, the greatest first. */
  Map<String, Double> importance() {
    double[] shares = Importance.of(domain(), probability.sample());
    Map<String, Double> named = new LinkedHashMap<>();
    IntStream.range(0, shares.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -shares[k]))
        .forEach(k -> named.put(domain().inputs().get(k).name(), shares[k]));
    return named;
  }

  /** By condition, the share of the failures in which it holds. */
  Map<String, Double> conditions() {
    FailureSample sample = probability.sample();
    Map<String, Double> shares = new LinkedHashMap<>();
    for (int c = 0; c < event().texts().size(); c++) {
      int condition = c;
      shares.put(
          event().texts().get(c),
          sample.integral(belief -> belief.depth(condition) >= 0 ? 1 : 0) / sample.failing());
    }
    return shares;
  }

  /** The summary's entry. */
  Map<String, Object> entry() {
    Map<String, Object> entry = new LinkedHashMap<>();
    if (!inSight()) {
      entry.put("interval", List.of(0.0, probability.upper()));
      return entry;
    }
    entry.put("value", probability.value());
    entry.put("interval", List.of(probability.lower(), probability.upper()));
    entry.put("point", domain().shown(domain().toUser(designPoint().point())));
    entry.put("importance", importance());
    entry.put("conditions", conditions());
    entry.put("sampling-error", probability.samplingError());
    return entry;
  }
}
