package org.sonde.goals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.api.Setup;
import org.sonde.api.choice.Pick;
import org.sonde.api.choice.Score;
import org.sonde.api.choice.Situation;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Site;

/**
 * The best feasible run so far and its runners-up, in terms of a loss: the output, negated when
 * maximising.
 *
 * @param sign the factor from the output to the loss
 * @param ranked the feasible runs, least loss first, with those under way at their predicted loss
 */
record Incumbent(
    Posterior target, double sign, List<Pick> ranked, Domain domain, ConstraintModel feasibility) {
  /** How many of the best runs the search looks closely around. */
  private static final int MOST_HINTS = 4;

  /**
   * Runs within this scaled distance count as one basin and give one hint. Otherwise all hints
   * would come from the cluster around the best run.
   */
  private static final double BASIN = 0.15;

  /** Refuses a goal that has no direction. */
  static void require(String acquisition, Setup setup) {
    if (!setup.problem().goal().optimises()) {
      setup.reject("", acquisition + " looks for an optimum; set goal to minimize or maximize");
    }
  }

  static Incumbent of(Situation given) {
    Situation situation = given.latent();
    Problem problem = situation.problem();
    double sign = problem.goal().sign();
    ConstraintModel feasibility = new ConstraintModel(situation);
    Posterior target = situation.target();
    Observations all = target.observations();
    Observations inside = all.where(i -> problem.domain().admits(all.points()[i]));
    Observations top = inside.atLevel(problem.topLevel());
    // Without a top-level run, the incumbent is the top level's best mean at the cheaper runs.
    double[][] points = (top.size() > 0 ? top : inside.size() > 0 ? inside : all).points();
    boolean exact = top.size() > 0 && !target.noisy();
    List<Pick> ranked =
        losses(
            points,
            sign,
            exact ? top.values() : target.means(points),
            top.size() > 0 ? feasibility.ofRuns(points) : feasibility.expected(points));
    double[][] pending =
        situation.pending().stream()
            .filter(site -> site.level() == problem.topLevel())
            .map(Site::point)
            .toArray(double[][]::new);
    if (pending.length > 0) {
      ranked =
          sorted(
              Stream.concat(
                  ranked.stream(),
                  losses(pending, sign, target.means(pending), feasibility.expected(pending))
                      .stream()));
    }
    return new Incumbent(target, sign, ranked, problem.domain(), feasibility);
  }

  /** The loss to beat; empty while no run is feasible. */
  OptionalDouble best() {
    return ranked.stream().mapToDouble(Pick::score).findFirst();
  }

  /** The probability that every constraint holds. */
  Score chanceOfFeasible() {
    return new LogProduct(feasibility.logChances(), this::hints);
  }

  /** The best run in each of the best few basins. */
  double[][] hints() {
    List<double[]> hints = new ArrayList<>();
    for (Pick run : ranked) {
      if (hints.size() < MOST_HINTS
          && hints.stream()
              .allMatch(hint -> domain.squaredDistance(hint, run.point()) > BASIN * BASIN)) {
        hints.add(run.point());
      }
    }
    return hints.toArray(double[][]::new);
  }

  private static List<Pick> losses(
      double[][] points, double sign, double[] values, boolean[] feasible) {
    return sorted(
        IntStream.range(0, points.length)
            .filter(i -> feasible[i])
            .mapToObj(i -> new Pick(points[i], sign * values[i])));
  }

  private static List<Pick> sorted(Stream<Pick> picks) {
    return picks.sorted(Comparator.comparingDouble(Pick::score)).toList();
  }
}
