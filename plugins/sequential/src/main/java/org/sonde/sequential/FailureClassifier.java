package org.sonde.sequential;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import org.sonde.api.problem.Axis;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;

/**
 * Estimates a run's chance of success as the inverse-distance weighted share of finished runs that
 * succeeded. The inputs' weights in the distance are chosen by leave-one-out likelihood, since
 * failure often depends on a single input.
 */
final class FailureClassifier {
  /** Points with a lower chance of success are left out of searches and averages. */
  private static final double LEAST_CHANCE = 0.9;

  /**
   * Points with which to measure the part that is likely to succeed. Under a tenth of the domain is
   * too little to restrict the problem to.
   */
  private static final int PROBES = 256;

  /** About how many runs the leave-one-out likelihood is summed over, to bound its cost. */
  private static final int MOST_HELD_OUT = 100;

  /** Only this many of the latest runs are used, since every prediction visits them all. */
  private static final int MOST_RUNS = 2000;

  /** Each round may multiply one input's weight by 16, which counts its distances fourfold. */
  private static final int ROUNDS = 3;

  /**
   * A reweighting must raise the leave-one-out log likelihood by this much, or it is taken for
   * chance.
   */
  private static final double LEAST_GAIN = 0.5;

  private final Axis[] axes;
  private final double[][] points;
  private final boolean[] succeeded;
  private final double[] weights;

  FailureClassifier(Domain domain, List<Run> ended, Predicate<Run> failed) {
    axes = domain.axes().toArray(Axis[]::new);
    boolean mixed = ended.stream().map(failed::test).distinct().count() > 1;
    List<Run> runs =
        mixed ? ended.subList(Math.max(0, ended.size() - MOST_RUNS), ended.size()) : List.of();
    points = runs.stream().map(run -> run.site().point()).toArray(double[][]::new);
    succeeded = new boolean[points.length];
    for (int i = 0; i < points.length; i++) {
      succeeded[i] = !failed.test(runs.get(i));
    }
    weights = new double[mixed ? points[0].length : 0];
    Arrays.fill(weights, 1);
    learnWeights();
  }

  boolean likelyToSucceed(double[] point) {
    return points.length == 0 || chance(point, -1) >= LEAST_CHANCE;
  }

  boolean likelyToFail(double[] point) {
    return points.length > 0 && chance(point, -1) <= 1 - LEAST_CHANCE;
  }

  /** The problem without the parts where runs fail, whose variance no run can remove. */
  Problem restrict(Problem problem, RandomGenerator random) {
    if (points.length == 0
        || Arrays.stream(problem.domain().spread(PROBES, random))
                .filter(this::likelyToSucceed)
                .count()
            < PROBES / 10) {
      return problem;
    }
    return problem.over(problem.domain().where(this::likelyToSucceed));
  }

  private void learnWeights() {
    double best = leaveOneOut();
    for (int round = 0; round < ROUNDS && weights.length > 1; round++) {
      int chosen = -1;
      double bar = best + LEAST_GAIN;
      for (int k = 0; k < weights.length; k++) {
        weights[k] *= 16;
        double fit = leaveOneOut();
        weights[k] /= 16;
        if (fit > bar) {
          bar = fit;
          chosen = k;
        }
      }
      if (chosen < 0) {
        return;
      }
      weights[chosen] *= 16;
      best = bar;
    }
  }

  private double leaveOneOut() {
    double sum = 0;
    for (int i = 0; i < points.length; i += 1 + points.length / MOST_HELD_OUT) {
      double chance = chance(points[i], i);
      sum += Math.log(0.02 + (succeeded[i] ? chance : 1 - chance));
    }
    return sum;
  }

  private double chance(double[] point, int leftOut) {
    double totalWeight = 0;
    double successWeight = 0;
    for (int i = 0; i < points.length; i++) {
      double squared = 1e-18;
      for (int k = 0; k < weights.length; k++) {
        double distance = axes[k].distance(point[k], points[i][k]);
        squared += weights[k] * distance * distance;
      }
      double weight = i == leftOut ? 0 : 1 / (squared * squared * squared);
      totalWeight += weight;
      successWeight += succeeded[i] ? weight : 0;
    }
    return successWeight / totalWeight;
  }
}
