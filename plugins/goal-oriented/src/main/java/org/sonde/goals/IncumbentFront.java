package org.sonde.goals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonde.api.choice.Score;
import org.sonde.api.choice.Situation;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Transformed;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Site;
import org.sonde.numerics.ParetoFront;
import org.sonde.numerics.Points;

/**
 * The front that a run must improve on. Noisy runs and those under way count at their posterior
 * means.
 *
 * @param posteriors one for each objective
 * @param losses the objectives of the feasible runs, negated where they are maximised
 * @param predicted where the emulators expect the front to be
 */
record IncumbentFront(
    Goal goal, List<Posterior> posteriors, double[][] losses, PredictedFront predicted) {
  private static final int MOST_HINTS = 128;

  /**
   * The share of the front's extent that counts in full beyond its worst value, and the most that
   * the tail adds to that. With more, runs crowd on the front's edges.
   */
  private static final double MARGIN = 0.3;

  private static final double BELOW_FLOOR = 1e-6;

  /** In standard deviations. */
  private static final double SURE = 3;

  /** Losses that differ by less than this share of the front's extent are equal. */
  private static final double TIE = 1e-9;

  /** Empty while an objective has no emulator, or no run is feasible. */
  static Optional<IncumbentFront> of(Situation situation, ConstraintModel feasibility) {
    Problem problem = situation.problem();
    Goal goal = problem.goal();
    List<Posterior> posteriors =
        goal.objectives().stream()
            .map(objective -> situation.posteriors().get(objective.output()))
            .filter(Objects::nonNull)
            .toList();
    if (posteriors.size() < goal.objectives().size()) {
      return Optional.empty();
    }
    int top = problem.topLevel();
    Observations all = posteriors.get(0).observations();
    Observations inside = all.where(i -> problem.domain().admits(all.points()[i]));
    double[][] ended = Points.distinct(inside.atLevel(top).points());
    double[][] pending =
        situation.pending().stream()
            .filter(site -> site.level() == top)
            .map(Site::point)
            .toArray(double[][]::new);
    // Without a top-level run, the front is that of the top level's means at the cheaper runs.
    double[][] believed = ended.length > 0 ? pending : Points.concat(inside.points(), pending);
    UnaryOperator<double[][]> likely =
        some -> some.length == 0 ? some : kept(some, feasibility.expected(some));
    double[][] points =
        Points.concat(kept(ended, feasibility.ofRuns(ended)), likely.apply(believed));
    if (points.length == 0) {
      return Optional.empty();
    }
    double[][] losses = losses(goal, k -> values(posteriors.get(k), points, top));
    PredictedFront predicted =
        PredictedFront.of(points, losses)
            .evolved(
                problem.domain(),
                likely,
                some -> losses(goal, k -> medians(posteriors.get(k), some)),
                situation.random());
    return Optional.of(new IncumbentFront(goal, posteriors, losses, predicted));
  }

  Score logImprovement() {
    ParetoFront front = ParetoFront.of(losses);
    return LogHypervolumeImprovement.over(
        front.points(),
        IntStream.range(0, posteriors.size()).mapToObj(k -> loss(front, k)).toList());
  }

  /** Some points of the predicted front, which always include its ends. */
  double[][] hints(RandomGenerator random) {
    List<double[]> hints = new ArrayList<>(Arrays.asList(predicted.points()));
    Collections.shuffle(hints, new Random(random.nextLong()));
    // The first hint is searched most closely, so it stays a random one.
    IntStream.range(0, posteriors.size()).forEach(k -> hints.add(1, predicted.end(k)));
    return Points.distinct(hints.stream().limit(MOST_HINTS).toArray(double[][]::new));
  }

  /**
   * A reference point that merely followed the front would hide any piece that lies beyond it. So
   * unless the user gave one, a tail reaches past every run and the predicted front.
   */
  private LogHypervolumeImprovement.Loss loss(ParetoFront front, int k) {
    double extent = front.extent(k);
    double reference = goal.referenceLosses()[k];
    double horizon = reference;
    if (Double.isNaN(reference)) {
      double margin = MARGIN * extent;
      reference = worst(front.points(), k) + margin;
      horizon = Math.max(worst(losses, k), worst(predicted.losses(), k)) + margin;
    }
    return new LogHypervolumeImprovement.Loss(
        Transformed.latentOf(posteriors.get(k)),
        Transformed.transformOf(posteriors.get(k)),
        goal.objectives().get(k).sign(),
        hasFloor(k, extent) ? BELOW_FLOOR : 1,
        reference,
        horizon,
        Math.min(1, MARGIN * extent / (horizon - reference)));
  }

  /**
   * Whether several runs share the best value, and the emulator is sure of no better one. It is
   * then likely a limit such as 0, and the hope of passing it would draw run after run.
   */
  private boolean hasFloor(int k, double extent) {
    double best = Arrays.stream(losses).mapToDouble(loss -> loss[k]).min().orElseThrow();
    Prediction end = posteriors.get(k).predict(new double[][] {predicted.end(k)});
    double assured =
        goal.objectives().get(k).sign() * end.means()[0] + SURE * Math.sqrt(end.variances()[0]);
    return Arrays.stream(losses).filter(loss -> loss[k] <= best + TIE * extent).count() > 1
        && assured >= best - TIE * extent;
  }

  private static double worst(double[][] losses, int k) {
    return Arrays.stream(losses).mapToDouble(loss -> loss[k]).max().orElseThrow();
  }

  private static double[][] losses(Goal goal, IntFunction<double[]> valuesOf) {
    List<Goal.Objective> objectives = goal.objectives();
    double[][] values =
        IntStream.range(0, objectives.size()).mapToObj(valuesOf).toArray(double[][]::new);
    double[][] losses = new double[values[0].length][values.length];
    for (int i = 0; i < losses.length; i++) {
      for (int k = 0; k < values.length; k++) {
        losses[i][k] = objectives.get(k).sign() * values[k][i];
      }
    }
    return losses;
  }

  private static double[][] kept(double[][] points, boolean[] feasible) {
    return IntStream.range(0, points.length)
        .filter(i -> feasible[i])
        .mapToObj(i -> points[i])
        .toArray(double[][]::new);
  }

  /** On a log scale the means would also rise with the doubt. */
  private static double[] medians(Posterior posterior, double[][] points) {
    return Arrays.stream(Transformed.latentOf(posterior).means(points))
        .map(Transformed.transformOf(posterior)::invert)
        .toArray();
  }

  /** What runs without noise gave, and elsewhere what is expected. */
  private static double[] values(Posterior posterior, double[][] points, int top) {
    double[] values = medians(posterior, points);
    if (!posterior.noisy()) {
      double[] known = RunValues.at(posterior, points, top);
      Arrays.setAll(values, i -> Double.isNaN(known[i]) ? values[i] : known[i]);
    }
    return values;
  }
}
