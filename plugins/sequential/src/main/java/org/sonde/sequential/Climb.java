package org.sonde.sequential;

import java.util.Arrays;
import java.util.function.Predicate;
import org.sonde.api.choice.Pick;
import org.sonde.api.choice.Score;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Input;
import org.sonde.numerics.BoundedQuasiNewton;
import org.sonde.numerics.Lanes;

/**
 * A local ascent that ends on an allowed, snapped point in the region.
 *
 * @param unit a difference in height that is large
 */
record Climb(Score height, double unit, Domain domain, Predicate<double[]> allowed) {
  private static final double TOLERANCE = 2e-3;
  private static final int EVALUATIONS = 100;
  private static final double FIRST_STEP = 0.02;

  Pick from(Pick start) {
    Pick free = ascend(start.point(), domain.lower(), domain.upper());
    double[] snapped = domain.snap(free.point());
    if (Arrays.equals(snapped, free.point())) {
      return free.score() > start.score() ? free : start;
    }
    // Rounding moved the point, so hold the integers and let the other inputs follow.
    double[] lower = domain.lower();
    double[] upper = domain.upper();
    for (int k = 0; k < snapped.length; k++) {
      if (domain.inputs().get(k) instanceof Input.Range range && range.integer()) {
        lower[k] = snapped[k];
        upper[k] = snapped[k];
      }
    }
    Pick held = ascend(snapped, lower, upper);
    return held.score() > start.score() ? held : start;
  }

  private Pick ascend(double[] start, double[] lower, double[] upper) {
    BoundedQuasiNewton.Minimum top =
        new BoundedQuasiNewton(lower, upper, TOLERANCE, EVALUATIONS, 0.5)
            .minimise(this::depth, start, FIRST_STEP);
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
