package org.sonde.sequential;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;

/**
 * Where runs are likely to fail: a vote of the finished runs, weighted by inverse distance. The
 * inputs' weights in that distance are learned by leave-one-out, since failure often hangs on one.
 */
final class FailureClassifier {
  private static final double LEAST_CHANCE = 0.9;
  private static final int PROBES = 256;
  private static final int MOST_HELD_OUT = 100;
  private static final int MOST_VOTERS = 2000;
  private static final int ROUNDS = 3;

  /** A reweighting must raise the leave-one-out log likelihood by this much. */
  private static final double LEAST_GAIN = 0.5;

  private final double[][] points;
  private final boolean[] succeeded;
  private final double[] weights;

  FailureClassifier(List<Run> ended, Predicate<Run> failed) {
    boolean mixed = ended.stream().map(failed::test).distinct().count() > 1;
    List<Run> voters =
        mixed ? ended.subList(Math.max(0, ended.size() - MOST_VOTERS), ended.size()) : List.of();
    points = voters.stream().map(run -> run.site().point()).toArray(double[][]::new);
    succeeded = new boolean[points.length];
    for (int i = 0; i < points.length; i++) {
      succeeded[i] = !failed.test(voters.get(i));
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
    return new Problem(
        problem.domain().where(this::likelyToSucceed),
        problem.outputs(),
        problem.levels(),
        problem.goal(),
        problem.budget());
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
    double votes = 0;
    double inFavour = 0;
    for (int i = 0; i < points.length; i++) {
      double squared = 1e-18;
      for (int k = 0; k < weights.length; k++) {
        squared += weights[k] * (point[k] - points[i][k]) * (point[k] - points[i][k]);
      }
      double vote = i == leftOut ? 0 : 1 / (squared * squared * squared);
      votes += vote;
      inFavour += succeeded[i] ? vote : 0;
    }
    return inFavour / votes;
  }
}
