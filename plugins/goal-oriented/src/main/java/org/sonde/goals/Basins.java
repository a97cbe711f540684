package org.sonde.goals;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonde.api.choice.Situation;
import org.sonde.api.model.Relaxed;
import org.sonde.api.problem.Budget;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;

/**
 * Chooses the basin for a local step. Each is found roughly before the best is polished, since a
 * better one would void that work.
 *
 * @param regions best first; not empty
 * @param spread a typical gap between the best value and the others
 */
record Basins(List<TrustRegion> regions, double spread, Situation situation) {
  /** A basin has converged when a step would gain less than this share of the spread. */
  private static final double NEGLIGIBLE = 1e-12;

  /** It has also converged when a step would be shorter than this, in scaled units. */
  private static final double SHORTEST_STEP = 1e-6;

  /** A gain below this share of the spread can wait for any other basin. */
  private static final double POLISH = 2e-7;

  /** A gain below this share of the depth under a pass can wait for the basin beyond that. */
  private static final double ROUGH = 1e-2;

  /** One local step in this many never waits, since a study can be stopped at any time. */
  private static final int POLISH_EVERY = 5;

  /** The last share of the budget, in which no basin is left roughly found. */
  private static final double RESERVE = 0.25;

  /** Expected gains flatter a basin, so it must promise to catch up this many times over. */
  private static final double PACE = 2;

  /** A poorer basin is left when a step would close less than this share of its gap to the best. */
  private static final double CATCHING_UP = 3e-3;

  /** A local gain must be this many standard deviations of any noise, or no run could show it. */
  private static final double VISIBLE = 0.5;

  /** How many basins are tried, and how many of them as rivals. Each costs a fit. */
  private static final int MOST_BASINS = 5;

  private static final int MOST_RIVALS = 2;

  /** A local model sees only the runs with its own choices, and needs this many to see a bend. */
  private static final int FEWEST_ALIKE = 3;

  /** The points at which the way between two regions is tried for a pass. */
  private static final int WAYPOINTS = 8;

  /** The usual distance between neighbours among n even runs in d inputs is this times n^(−1/d). */
  private static final double SPACING = 1.2;

  /** A typical distance between neighbours, if the runs were evenly spread. */
  static double spacing(Situation situation) {
    return SPACING
        * Math.pow(situation.runs().size(), -1.0 / situation.problem().domain().dimension());
  }

  /** Empty if no basin offers a gain. */
  Optional<LocalStep> step() {
    boolean polishes = situation.runs().size() % POLISH_EVERY == 0;
    Optional<LocalStep> polish = Optional.empty();
    for (TrustRegion region : regions.stream().filter(this::open).limit(MOST_BASINS).toList()) {
      double least = NEGLIGIBLE * spread + CATCHING_UP * gap(region);
      Optional<LocalStep> step =
          LocalStep.in(region, situation)
              .filter(found -> found.gain() > least + VISIBLE * found.noise())
              .filter(found -> region.distance(found.peak().point()) > SHORTEST_STEP);
      if (step.filter(found -> polishes || found.gain() > POLISH * spread).isPresent()) {
        double gain = step.get().gain();
        return polishes || gap(region) > 0 ? step : rival(gain).or(() -> step);
      }
      polish = polish.or(() -> step);
    }
    return polish;
  }

  /**
   * A step in a basin beyond a pass, if the best one's gain is small beside that pass, and this one
   * may catch up before the reserve. In a single bowl there is none, however slowly it converges.
   */
  private Optional<LocalStep> rival(double bestGain) {
    double spare = spareRuns(situation.problem().budget(), situation.runs());
    int tried = 0;
    for (int rank = 1; spare > 0 && rank < regions.size() / 2 && tried < MOST_RIVALS; rank++) {
      TrustRegion region = regions.get(rank);
      double rough = open(region) ? ROUGH * depth(rank) : 0;
      if (bestGain < rough) {
        tried++;
        double least = Math.max(rough, PACE * gap(region) / spare);
        Optional<LocalStep> step =
            LocalStep.in(region, situation).filter(found -> found.gain() > least);
        if (step.isPresent()) {
          return step;
        }
      }
    }
    return Optional.empty();
  }

  /**
   * How far the best value lies under the lowest pass between this region and a better one, by the
   * emulator. It is 0 if one of those ways never rises, or the emulator is relaxed there.
   */
  double depth(int rank) {
    TrustRegion region = regions.get(rank);
    double sign = situation.problem().goal().sign();
    if (situation
        .target()
        .capability(Relaxed.class)
        .filter(relaxed -> relaxed.relaxes(sign * region.loss()))
        .isPresent()) {
      return 0;
    }
    double lowest = Double.POSITIVE_INFINITY;
    for (TrustRegion better : regions.subList(0, rank)) {
      double[] means = situation.target().means(way(region.centre(), better.centre()));
      double pass = Arrays.stream(means).map(mean -> sign * mean).max().orElseThrow();
      if (pass <= sign * means[0]) {
        return 0;
      }
      lowest = Math.min(lowest, pass);
    }
    return lowest - regions.get(0).loss();
  }

  private double[][] way(double[] from, double[] to) {
    double[][] points = new double[WAYPOINTS][];
    Arrays.setAll(
        points,
        i ->
            situation
                .problem()
                .domain()
                .snap(
                    IntStream.range(0, from.length)
                        .mapToDouble(k -> from[k] + (to[k] - from[k]) * i / WAYPOINTS)
                        .toArray()));
    return points;
  }

  /** The runs that are left before the reserve; none if the budget does not tell. */
  static double spareRuns(Budget budget, List<Run> runs) {
    List<Run> paid = runs.stream().filter(run -> run.purpose() == Run.Purpose.TRAINING).toList();
    double price = paid.stream().mapToDouble(Run::cost).average().orElse(0);
    double total =
        Math.min(
            budget.runs().map(Double::valueOf).orElse(Double.POSITIVE_INFINITY),
            budget.cost().orElse(Double.POSITIVE_INFINITY) / price);
    return budget.time().isEmpty() && Double.isFinite(total)
        ? Math.max(0, (1 - RESERVE) * total - paid.size())
        : 0;
  }

  /** Among choices and a few listed values there is nothing to polish. */
  private static boolean climbable(Domain domain) {
    return domain.axes().stream().anyMatch(axis -> axis.evenlySpaced() || !axis.discrete());
  }

  private double gap(TrustRegion region) {
    return region.loss() - regions.get(0).loss();
  }

  /**
   * Whether it has room for a step, and no better run lies in it or within the runs' spacing, as in
   * multi-level single linkage. A search from here would only follow such a run into its basin.
   */
  private boolean open(TrustRegion region) {
    Problem problem = situation.problem();
    double spacing = spacing(situation);
    List<Run> alike =
        situation.runs().stream()
            .filter(run -> region.sharesChoices(run.site().point(), problem.domain()))
            .toList();
    return region.radius() > SHORTEST_STEP
        && (!problem.domain().hasChoices()
            || (alike.size() >= FEWEST_ALIKE && climbable(problem.domain())))
        && alike.stream()
            .filter(
                run -> problem.contends(run) && problem.goal().loss(run.outputs()) < region.loss())
            .map(run -> run.site().point())
            .allMatch(
                better ->
                    region.distance(better) > region.radius()
                        && problem.domain().squaredDistance(better, region.centre())
                            > spacing * spacing);
  }
}
