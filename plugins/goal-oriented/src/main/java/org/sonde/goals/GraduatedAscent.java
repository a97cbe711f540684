package org.sonde.goals;

import java.util.ArrayList;
import java.util.List;
import org.sonde.api.choice.Pick;
import org.sonde.api.choice.Score;
import org.sonde.api.problem.Axis;
import org.sonde.api.problem.Domain;
import org.sonde.numerics.BoundedQuasiNewton;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Objective;

/**
 * Maximises a sum of log scores by graduated optimisation. Where the posteriors are nearly certain,
 * the feasible improvements form a wedge with cliffs for sides, along which a plain ascent cannot
 * move. So it first climbs with each posterior blurred, and then ever less so.
 *
 * @param terms the scores of the posteriors
 * @param lower with upper, the box to which it keeps, but for a step of a discrete input
 * @param reach the scaled distance over which it should look
 */
record GraduatedAscent(
    List<Marginal> terms, Domain domain, double[] lower, double[] upper, double reach) {
  /** The blurs, as shares of the reach. */
  private static final double[] BLURS = {1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 0};

  /**
   * A gain in the logarithm that is not worth another step. The first steps along a wedge gain only
   * about the square of its angle.
   */
  private static final double TOLERANCE = 1e-8;

  private static final int EVALUATIONS = 40;

  /** The reach over the whole domain: a quarter of a range. */
  private static final double FAR = 0.5;

  static GraduatedAscent anywhere(List<Marginal> terms, Domain domain) {
    return new GraduatedAscent(terms, domain, domain.lower(), domain.upper(), FAR);
  }

  /** One that moves no input further than the radius from the centre. */
  static GraduatedAscent within(
      double radius, double[] centre, List<Marginal> terms, Domain domain) {
    double[] lower = domain.lower();
    double[] upper = domain.upper();
    for (int k = 0; k < centre.length; k++) {
      // An imported run may lie beyond the box to search.
      double inside = Math.max(lower[k], Math.min(upper[k], centre[k]));
      double room = domain.axis(k).choices().isEmpty() ? radius : 0;
      lower[k] = Math.max(lower[k], inside - room);
      upper[k] = Math.min(upper[k], inside + room);
    }
    return new GraduatedAscent(terms, domain, lower, upper, radius);
  }

  /** The sum without any blur. */
  Score score() {
    return blurred(0, new double[terms.size()]);
  }

  /** The highest snapped point that it finds from this one. */
  Pick from(double[] start) {
    double[] free = climb(start, lower, upper);
    if (domain.axes().stream().noneMatch(Axis::discrete)) {
      return pick(free);
    }
    // The nearest whole values need not be the best, so it also tries the start's, and the next.
    Pick rounded = holdingDiscrete(domain.snap(free));
    Pick kept = holdingDiscrete(domain.snap(start));
    Pick best = kept.score() > rounded.score() ? kept : rounded;
    for (int k = 0; k < free.length; k++) {
      if (domain.axis(k).discrete() && domain.axis(k).choices().isEmpty()) {
        for (int side = -1; side <= 1; side += 2) {
          double[] next = beside(best.point(), k, side);
          if (next[k] != best.point()[k]) {
            Pick other = holdingDiscrete(next);
            best = other.score() > best.score() ? other : best;
          }
        }
      }
    }
    return best;
  }

  /** The point with one discrete input at its next value, if there is one on that side. */
  private double[] beside(double[] point, int input, int side) {
    double[] moved = point.clone();
    for (double step = 1e-4; step < 4; step *= 1.5) {
      moved[input] = Math.max(-1, Math.min(1, point[input] + side * step));
      double[] snapped = domain.snap(moved, k -> k == input);
      if (snapped[input] != point[input]) {
        return snapped;
      }
    }
    return point;
  }

  private Pick holdingDiscrete(double[] start) {
    double[] lower = this.lower.clone();
    double[] upper = this.upper.clone();
    for (int k = 0; k < start.length; k++) {
      if (domain.axis(k).discrete()) {
        lower[k] = start[k];
        upper[k] = start[k];
      }
    }
    return pick(climb(start, lower, upper));
  }

  private Pick pick(double[] point) {
    double[] snapped = domain.snap(point);
    return new Pick(
        snapped,
        domain.contains(snapped)
            ? score().at(new double[][] {snapped})[0]
            : Double.NEGATIVE_INFINITY);
  }

  private double[] climb(double[] start, double[] lower, double[] upper) {
    double[] point = start;
    for (double blur : BLURS) {
      double[] at = point;
      double[] slopes = terms.stream().mapToDouble(term -> term.steepness(at)).toArray();
      Score score = blurred(blur * reach, slopes).projected(domain);
      Objective negated =
          (x, gradient) -> {
            if (!domain.contains(domain.project(x))) {
              return Double.POSITIVE_INFINITY;
            }
            double value = score.withGradient(x, gradient);
            Lanes.scale(-1, gradient, gradient.length);
            return Double.isNaN(value) ? Double.POSITIVE_INFINITY : -value;
          };
      point =
          new BoundedQuasiNewton(lower, upper, TOLERANCE, EVALUATIONS, reach)
              .minimise(negated, point, Math.max(blur, 1e-6) * reach)
              .x();
      point = domain.project(point);
    }
    return point;
  }

  /** Each standard deviation is raised by what its mean changes over this distance. */
  private Score blurred(double distance, double[] slopes) {
    List<Score> sum = new ArrayList<>();
    for (int i = 0; i < slopes.length; i++) {
      sum.add(terms.get(i).blurred(distance * slopes[i]));
    }
    return new LogProduct(sum, () -> new double[0][]).logarithm().orElseThrow();
  }
}
