package org.sonde.goals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.sonde.api.choice.Situation;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Goal;

/**
 * The posterior probability that the goal's constraints hold, taking their outputs as independent.
 */
final class ConstraintModel {
  private record Bound(Goal.Constraint constraint, Posterior posterior) {}

  private final List<Bound> bounds = new ArrayList<>();
  private final int top;
  private final boolean known;

  ConstraintModel(Situation situation) {
    top = situation.problem().topLevel();
    Map<String, Goal.Constraint> merged = new LinkedHashMap<>();
    situation
        .problem()
        .goal()
        .constraints()
        .forEach(one -> merged.merge(one.output(), one, ConstraintModel::both));
    merged.forEach(
        (output, constraint) -> {
          Posterior posterior = situation.posteriors().get(output);
          if (posterior != null) {
            bounds.add(new Bound(constraint, posterior));
          }
        });
    known = bounds.size() == merged.size();
  }

  /** The logarithm of the probability that a constraint holds, for each that has an emulator. */
  List<Marginal> logChances() {
    return bounds.stream()
        .map(
            bound ->
                new Marginal(
                    bound.posterior(), (mean, sd) -> logChance(bound.constraint(), mean, sd)))
        .toList();
  }

  /** Whether the runs at these points met the constraints; with noise, by the posterior means. */
  boolean[] ofRuns(double[][] points) {
    return judged(
        points,
        posterior ->
            posterior.noisy() ? posterior.means(points) : RunValues.at(posterior, points, top));
  }

  /** Whether the posterior means at these points meet the constraints. */
  boolean[] expected(double[][] points) {
    return judged(points, posterior -> posterior.means(points));
  }

  private boolean[] judged(double[][] points, Function<Posterior, double[]> valuesOf) {
    boolean[] feasible = new boolean[points.length];
    Arrays.fill(feasible, known);
    for (Bound bound : bounds) {
      double[] values = valuesOf.apply(bound.posterior());
      for (int i = 0; i < feasible.length; i++) {
        feasible[i] &= bound.constraint().holds(values[i]);
      }
    }
    return feasible;
  }

  private static Goal.Constraint both(Goal.Constraint a, Goal.Constraint b) {
    return new Goal.Constraint(
        a.output(), Math.max(a.lower(), b.lower()), Math.min(a.upper(), b.upper()));
  }

  /** log(Φ(near) − Φ(far)), with the interval mirrored so that it lies mostly below the mean. */
  static Marginal.Value logChance(Goal.Constraint constraint, double mean, double sd) {
    double below = (constraint.upper() - mean) / sd;
    double above = (mean - constraint.lower()) / sd;
    double near = Math.min(below, above);
    double far = -Math.max(below, above);
    double side = below < above ? 1 : -1;
    double share =
        Double.isInfinite(far) ? 0 : Math.exp(NormalTails.logCdf(far) - NormalTails.logCdf(near));
    if (!(share < 1 - 1e-9)) {
      // An interval too narrow to resolve is scored by the density at its edge.
      return new Marginal.Value(
          NormalTails.logDensity(near) + Math.log(1e-9), side * near / sd, near * near / sd);
    }
    double atNear = NormalTails.cdfSlope(near) / (1 - share);
    double atFar = share == 0 ? 0 : NormalTails.cdfSlope(far) * share / (1 - share);
    return new Marginal.Value(
        NormalTails.logCdf(near) + Math.log1p(-share),
        side * (atFar - atNear) / sd,
        ((share == 0 ? 0 : atFar * far) - atNear * near) / sd);
  }
}
