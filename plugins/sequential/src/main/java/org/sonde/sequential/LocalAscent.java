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
 * A local ascent that ends on an allowed, snapped point in the region.
 *
 * @param unit a difference in height that is large
 * @param tolerance the share of the unit below which a gain is not worth another step
 * @param hints points beside which the peaks are narrow
 */
record LocalAscent(
    Score height,
    double unit,
    double tolerance,
    double[][] hints,
    Domain domain,
    Predicate<double[]> allowed) {
  /** A broad peak of a logarithm need not be climbed closer than its quadrature is accurate. */
  private static final double BROAD = 1e-2;

  private static final double ROUGH = 2e-3;
  private static final double FINE = 1e-13;
  private static final int EVALUATIONS = 100;
  private static final double FIRST_STEP = 0.02;

  /** A climb that is good enough to tell peaks apart. The candidates, best first, set its unit. */
  static LocalAscent rough(
      Score height,
      boolean logarithmic,
      List<Pick> candidates,
      double[][] hints,
      Domain domain,
      Predicate<double[]> allowed) {
    double unit =
        logarithmic ? 1 : candidates.get(0).score() - candidates.get(candidates.size() / 2).score();
    double tolerance = logarithmic && hints.length == 0 ? BROAD : ROUGH;
    return new LocalAscent(
        height, unit > 0 && Double.isFinite(unit) ? unit : 1, tolerance, hints, domain, allowed);
  }

  /** One that goes on until rounding stops it. */
  LocalAscent fine() {
    return new LocalAscent(height, unit, FINE, hints, domain, allowed);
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
            .minimise(this::depth, start, room > 0 ? Math.min(room, FIRST_STEP) : FIRST_STEP);
    return new Pick(top.x(), -top.value() * unit);
  }

  private double depth(double[] point, double[] gradient) {
    if (!domain.contains(point) || !allowed.test(domain.snap(point))) {
      return Double.POSITIVE_INFINITY;
    }
    double value = height.withGradient(point, gradient);
    Lanes.scale(-1 / unit, gradient, gradient.length);
    return Double.isNaN(value) ? Double.POSITIVE_INFINITY : -value / unit;
  }
}
