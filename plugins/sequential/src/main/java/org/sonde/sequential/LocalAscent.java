package org.sonde.sequential;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.sonde.api.choice.Pick;
import org.sonde.api.choice.Score;
import org.sonde.api.problem.Axis;
import org.sonde.api.problem.Domain;
import org.sonde.numerics.BoundedQuasiNewton;
import org.sonde.numerics.Lanes;

/**
 * A quasi-Newton maximisation that ends on an allowed, snapped point in the region.
 *
 * @param unit the scale of the objective, to which the tolerance is relative
 * @param tolerance the share of the unit below which a gain is not worth another step
 * @param hints points beside which the peaks are narrow
 */
record LocalAscent(
    Score objective,
    double unit,
    double tolerance,
    double[][] hints,
    Domain domain,
    Predicate<double[]> allowed) {
  /**
   * The tolerance for a log score without narrow peaks: 1%, since its quadrature is no more
   * accurate.
   */
  private static final double BROAD = 1e-2;

  /** The tolerance at which local maxima are compared. */
  private static final double ROUGH = 2e-3;

  /** The tolerance for refining the best of them, near rounding error. */
  private static final double FINE = 1e-13;

  private static final int EVALUATIONS = 100;

  /** The most passes over the inputs that are choices or listed values. */
  private static final int MOST_SWEEPS = 3;

  /** A longer list of values is tried at this many, and the gradient does the rest. */
  private static final int MOST_LISTED = 16;

  /**
   * The longest first step. Near a hint it is a third of the distance to it, so as not to jump over
   * a narrow peak.
   */
  private static final double FIRST_STEP = 0.02;

  /**
   * An ascent that is accurate enough to rank local maxima. Its unit is 1 for a log score, and else
   * the gap between the best and the median candidate.
   */
  static LocalAscent rough(
      Score objective,
      boolean logarithmic,
      List<Pick> candidates,
      double[][] hints,
      Domain domain,
      Predicate<double[]> allowed) {
    double unit =
        logarithmic ? 1 : candidates.get(0).score() - candidates.get(candidates.size() / 2).score();
    double tolerance = logarithmic && hints.length == 0 ? BROAD : ROUGH;
    return new LocalAscent(
        objective, unit > 0 && Double.isFinite(unit) ? unit : 1, tolerance, hints, domain, allowed);
  }

  /** One that goes on until rounding stops it. */
  LocalAscent fine() {
    return new LocalAscent(objective, unit, FINE, hints, domain, allowed);
  }

  Pick from(Pick start) {
    Pick best = climbed(start);
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      Pick swept = swept(best);
      if (!(swept.score() > best.score())) {
        break;
      }
      best = climbed(swept);
    }
    return best;
  }

  /** No gradient leads from one choice or listed value to another, so each is tried in turn. */
  private Pick swept(Pick start) {
    Pick best = start;
    for (int k = 0; k < domain.dimension(); k++) {
      Axis axis = domain.axis(k);
      if (axis.discrete() && !axis.evenlySpaced()) {
        int input = k;
        double[] from = best.point();
        double[][] neighbours =
            Arrays.stream(axis.grid(Math.max(axis.choices().size(), MOST_LISTED)))
                .filter(value -> value != from[input])
                .mapToObj(value -> moved(from, input, value))
                .filter(allowed.and(domain::contains))
                .toArray(double[][]::new);
        double[] scores = RankedCandidates.scores(neighbours, objective);
        for (int i = 0; i < scores.length; i++) {
          best = scores[i] > best.score() ? new Pick(neighbours[i], scores[i]) : best;
        }
      }
    }
    return best;
  }

  private double[] moved(double[] from, int input, double value) {
    double[] point = from.clone();
    point[input] = value;
    return domain.snap(point, k -> k == input);
  }

  private Pick climbed(Pick start) {
    if (domain.choiceInputs().length == domain.dimension()) {
      return start;
    }
    Pick free = ascend(start.point(), domain.lower(), domain.upper());
    double[] snapped = domain.snap(free.point());
    if (Arrays.equals(snapped, free.point())) {
      return free.score() > start.score() ? free : start;
    }
    // Rounding moved the point, so hold the discrete inputs and let the others follow.
    double[] lower = domain.lower();
    double[] upper = domain.upper();
    for (int k = 0; k < snapped.length; k++) {
      if (domain.axis(k).discrete()) {
        lower[k] = snapped[k];
        upper[k] = snapped[k];
      }
    }
    Pick held = ascend(snapped, lower, upper);
    double[] end = domain.hasEqualities() ? domain.snap(held.point()) : held.point();
    return held.score() > start.score() ? new Pick(end, held.score()) : start;
  }

  private Pick ascend(double[] start, double[] lower, double[] upper) {
    double room = domain.distanceToNearest(start, hints) / 3;
    BoundedQuasiNewton.Minimum top =
        new BoundedQuasiNewton(lower, upper, tolerance, EVALUATIONS, 0.5)
            .minimise(this::negated, start, room > 0 ? Math.min(room, FIRST_STEP) : FIRST_STEP);
    return new Pick(domain.project(top.x()), -top.value() * unit);
  }

  private double negated(double[] point, double[] gradient) {
    double[] run = domain.snap(domain.project(point));
    if (!domain.contains(run) || !allowed.test(run)) {
      return Double.POSITIVE_INFINITY;
    }
    double value = objective.projected(domain).withGradient(point, gradient);
    Lanes.scale(-1 / unit, gradient, gradient.length);
    return Double.isNaN(value) ? Double.POSITIVE_INFINITY : -value / unit;
  }
}
