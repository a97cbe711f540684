package org.sonde.goals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;

/**
 * A box around a feasible run, within which a local model is trusted. It moves to a better run
 * inside it, and shrinks with each other run there.
 *
 * @param loss the centre's value of the objective, signed so that lower is better
 * @param radius half its side, in scaled units
 */
record TrustRegion(double[] centre, double loss, double radius) {
  private static final double FIRST_RADIUS = 0.4;
  private static final double LARGEST_RADIUS = 0.8;

  /** After a success the radius is this times the step, so that a short step narrows it. */
  private static final double GROWTH = 1.5;

  /** It keeps at least this share of its radius then, since a short step may be luck. */
  private static final double KEPT = 0.7;

  /** It halves after one failure and this many for each input, which a gradient needs more of. */
  private static final double FAILURES_PER_INPUT = 0.35;

  /** A step to the edge must count as inside, whatever rounding has done to it. */
  private static final double EDGE = 1.01;

  /**
   * The regions that these runs leave, best first. They follow from the ended top-level runs alone,
   * whoever chose them, so a continued study finds the same ones.
   */
  static List<TrustRegion> after(List<Run> runs, Problem problem) {
    double shrinkage = Math.pow(0.5, 1 / (1 + FAILURES_PER_INPUT * problem.domain().dimension()));
    List<TrustRegion> regions = List.of();
    for (Run run : runs) {
      if (run.site().level() == problem.topLevel() && run.status() != Run.Status.PENDING) {
        double loss =
            problem.contends(run) ? problem.goal().loss(run.outputs()) : Double.POSITIVE_INFINITY;
        regions = next(regions, run.site().point(), loss, shrinkage, problem.domain());
      }
    }
    return regions;
  }

  private static List<TrustRegion> next(
      List<TrustRegion> regions, double[] point, double loss, double shrinkage, Domain domain) {
    List<TrustRegion> next = new ArrayList<>();
    List<TrustRegion> beaten = new ArrayList<>();
    boolean inside = false;
    double nearest = Double.POSITIVE_INFINITY;
    for (TrustRegion region : regions) {
      nearest =
          region.sharesChoices(point, domain) ? Math.min(nearest, region.distance(point)) : nearest;
      if (!region.contains(point, domain)) {
        next.add(region);
      } else if (loss < region.loss) {
        beaten.add(region);
      } else {
        inside = true;
        next.add(new TrustRegion(region.centre, region.loss, shrinkage * region.radius));
      }
    }
    if (!beaten.isEmpty()) {
      TrustRegion from = beaten.get(0);
      double radius = Math.max(KEPT * from.radius, GROWTH * from.distance(point));
      next.add(new TrustRegion(point, loss, Math.min(LARGEST_RADIUS, radius)));
    } else if (!inside && Double.isFinite(loss)) {
      next.add(new TrustRegion(point, loss, Math.min(FIRST_RADIUS, GROWTH * nearest)));
    }
    next.sort(Comparator.comparingDouble(TrustRegion::loss));
    return next;
  }

  /** A region lies within one combination of the choices. */
  boolean sharesChoices(double[] point, Domain domain) {
    return Arrays.stream(domain.choiceInputs())
        .allMatch(k -> domain.axis(k).distance(point[k], centre[k]) == 0);
  }

  /** However small it is, it holds the next values of an ordered discrete input. */
  boolean contains(double[] point, Domain domain) {
    if (!sharesChoices(point, domain)) {
      return false;
    }
    for (int k = 0; k < point.length; k++) {
      if (Math.abs(point[k] - centre[k]) > EDGE * radius
          && !(domain.axis(k).discrete() && adjacent(point, k, domain))) {
        return false;
      }
    }
    return true;
  }

  private boolean adjacent(double[] point, int input, Domain domain) {
    double[] middle = centre.clone();
    middle[input] = (centre[input] + point[input]) / 2;
    double gap = Math.abs(point[input] - centre[input]);
    return Math.abs(domain.snap(middle, k -> true)[input] - middle[input]) > 0.49 * gap;
  }

  /** The largest difference from the centre in any input. */
  double distance(double[] point) {
    double largest = 0;
    for (int k = 0; k < point.length; k++) {
      largest = Math.max(largest, Math.abs(point[k] - centre[k]));
    }
    return largest;
  }
}
