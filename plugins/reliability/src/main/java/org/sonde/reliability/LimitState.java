package org.sonde.reliability;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Transform;
import org.sonde.api.problem.Axis;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.numerics.PointKey;
import org.sonde.numerics.ScrambledSobol;

/** The emulators' view of a failure, over independent standard normal variables. */
final class LimitState {
  /** The least standard deviation, as a share of the output's spread, so that depths are finite. */
  private static final double LEAST_SD = 1e-12;

  private static final int REGION_BATCH = 4096;

  private final Domain domain;
  private final FailureEvent event;
  private final List<Emulated> outputs;

  /**
   * One output of the event.
   *
   * @param widening the factor on its standard deviations
   * @param exact by point, the values that need no emulator
   */
  record Emulated(String name, Posterior posterior, double widening, Map<PointKey, Double> exact) {}

  /** Every output of the event must have a posterior. */
  LimitState(
      Problem problem,
      FailureEvent event,
      Map<String, Posterior> posteriors,
      ToDoubleFunction<Posterior> widening) {
    this.event = event;
    domain = problem.domain();
    outputs =
        event.outputs().stream()
            .map(
                name -> {
                  Posterior posterior = Objects.requireNonNull(posteriors.get(name));
                  return new Emulated(
                      name,
                      posterior,
                      widening.applyAsDouble(posterior),
                      exact(problem, posterior));
                })
            .toList();
  }

  /** On a lattice a run has a share of the measure, and rounding must not move it off a bound. */
  private static Map<PointKey, Double> exact(Problem problem, Posterior posterior) {
    Map<PointKey, Double> known = new HashMap<>();
    if (problem.domain().axes().stream().allMatch(Axis::discrete) && !posterior.stochastic()) {
      Observations top = posterior.observations().atLevel(problem.topLevel());
      for (int i = 0; i < top.size(); i++) {
        known.put(PointKey.of(top.points()[i]), top.values()[i]);
      }
    }
    return known;
  }

  Domain domain() {
    return domain;
  }

  FailureEvent event() {
    return event;
  }

  List<Emulated> outputs() {
    return outputs;
  }

  /** The indices of the conditions on an output. */
  int[] conditionsOn(Emulated output) {
    return IntStream.range(0, event.conditions().size())
        .filter(c -> event.conditions().get(c).output().equals(output.name()))
        .toArray();
  }

  Belief at(double[] normal) {
    return at(new double[][] {normal})[0];
  }

  /** Outside the region no condition can hold. */
  Belief[] at(double[][] normals) {
    double[][] points = new double[normals.length][];
    Arrays.setAll(points, i -> domain.snap(domain.fromNormal(normals[i])));
    return at(normals, points);
  }

  /** At scaled points. */
  Belief[] atPoints(double[][] points) {
    return at(Arrays.stream(points).map(domain::toNormal).toArray(double[][]::new), points);
  }

  private Belief[] at(double[][] normals, double[][] points) {
    int count = event.conditions().size();
    Belief[] beliefs = new Belief[points.length];
    for (int i = 0; i < beliefs.length; i++) {
      beliefs[i] =
          new Belief(
              normals[i], points[i], new double[count], new double[count], new double[count]);
      Arrays.fill(beliefs[i].low(), Double.POSITIVE_INFINITY);
      Arrays.fill(beliefs[i].sd(), 1);
    }
    List<Belief> inside = Arrays.stream(beliefs).filter(b -> domain.contains(b.point())).toList();
    if (!inside.isEmpty()) {
      outputs.forEach(output -> fill(output, inside));
    }
    return beliefs;
  }

  private void fill(Emulated output, List<Belief> beliefs) {
    Prediction given =
        output.posterior().predict(beliefs.stream().map(Belief::point).toArray(double[][]::new));
    Transform transform = given.transform();
    double spread = spread(output.posterior(), transform);
    int[] own = conditionsOn(output);
    for (int i = 0; i < beliefs.size(); i++) {
      Belief belief = beliefs.get(i);
      double mean = given.means()[i];
      double variance = given.variances()[i];
      Transform scale = transform.admits(mean) ? transform : Transform.NONE;
      if (scale != Transform.NONE) {
        variance = Math.log1p(variance / mean / mean);
        mean = scale.apply(mean) - Math.signum(mean) * variance / 2;
      }
      double sd = Math.max(LEAST_SD * spread, output.widening() * Math.sqrt(variance));
      Double exact =
          output.exact().isEmpty() ? null : output.exact().get(PointKey.of(belief.point()));
      for (int c : own) {
        Goal.Constraint condition = event.conditions().get(c);
        if (exact == null) {
          belief.low()[c] = (scale.apply(condition.lower()) - mean) / sd;
          belief.high()[c] = (scale.apply(condition.upper()) - mean) / sd;
          belief.sd()[c] = sd / spread;
        } else {
          belief.low()[c] = (condition.holds(exact) ? -1 : 1) / LEAST_SD;
          belief.high()[c] = Double.POSITIVE_INFINITY;
          belief.sd()[c] = LEAST_SD;
        }
      }
    }
  }

  private static double spread(Posterior posterior, Transform transform) {
    DoubleSummaryStatistics values =
        Arrays.stream(posterior.observations().values())
            .filter(transform::admits)
            .map(transform::apply)
            .summaryStatistics();
    return values.getMax() > values.getMin() ? values.getMax() - values.getMin() : 1;
  }

  /** The share of the inputs' measure that lies in the region, from about so many hits. */
  double regionShare(int hits, RandomGenerator random) {
    if (!domain.hasRegion()) {
      return 1;
    }
    ScrambledSobol sobol = new ScrambledSobol(domain.dimension(), random);
    double found = 0;
    long tried = 0;
    // A region can be a ten-thousandth of the whole, where fewer hits must do.
    while (found == 0 || (found < hits && tried < 64L * hits)) {
      for (int i = 0; i < REGION_BATCH; i++, tried++) {
        found += domain.contains(domain.snap(domain.fromUnitCube(sobol.next()))) ? 1 : 0;
      }
    }
    return found / tried;
  }
}
