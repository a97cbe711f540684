package org.sonde.sequential;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.sonde.api.choice.Pick;
import org.sonde.api.choice.Score;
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
    return held.score() > start.score() ? held : start;
  }

  private Pick ascend(double[] start, double[] lower, double[] upper) {
    double room = domain.distanceToNearest(start, hints) / 3;
    BoundedQuasiNewton.Minimum top =
        new BoundedQuasiNewton(lower, upper, tolerance, EVALUATIONS, 0.5)
            .minimise(this::negated, start, room > 0 ? Math.min(room, FIRST_STEP) : FIRST_STEP);
    return new Pick(top.x(), -top.value() * unit);
  }

  private double negated(double[] point, double[] gradient) {
    if (!domain.contains(point) || !allowed.test(domain.snap(point))) {
      return Double.POSITIVE_INFINITY;
    }
    double value = objective.withGradient(point, gradient);
    Lanes.scale(-1 / unit, gradient, gradient.length);
    return Double.isNaN(value) ? Double.POSITIVE_INFINITY : -value / unit;
  }
}
