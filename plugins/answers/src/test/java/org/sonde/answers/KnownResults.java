package org.sonde.answers;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.sonde.api.goal.ErrorEstimate;
import org.sonde.api.goal.Results;
import org.sonde.api.model.Covariances;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;
import org.sonde.api.step.Study;
import org.sonde.testkit.MemoryStudy;
import org.sonde.testkit.Problems;

/** Runs of y = x on [-1, 1], and the belief that y is x + sd · Z for one standard normal Z. */
record KnownResults(Problem problem, List<Run> runs, double sd, Map<String, ErrorEstimate> errors)
    implements Results {
  static KnownResults of(Goal goal, double sd, double... at) {
    Problem problem = Problems.box(1).with(goal);
    Study study =
        new MemoryStudy(problem, x -> x[0])
            .importing(
                0, Arrays.stream(at).mapToObj(x -> new double[] {x}).toArray(double[][]::new));
    return new KnownResults(problem, study.runs(), sd, Map.of());
  }

  static double[] spread(int count) {
    return Arrays.stream(Problems.box(1).domain().spread(count, new SplittableRandom(1)))
        .mapToDouble(x -> x[0])
        .toArray();
  }

  @Override
  public Map<String, Posterior> posteriors() {
    return Map.of("y", new Belief(Observations.of("y", runs), sd));
  }

  @Override
  public RandomGenerator random(String purpose) {
    return new SplittableRandom(purpose.hashCode());
  }

  private record Belief(Observations observations, double sd) implements Joint {
    @Override
    public Prediction predict(double[][] points) {
      return new Prediction(
          Arrays.stream(points).mapToDouble(x -> x[0]).toArray(),
          Arrays.stream(points).mapToDouble(x -> sd * sd).toArray());
    }

    @Override
    public double[] noise(double[][] points) {
      return new double[points.length];
    }

    @Override
    public boolean noisy() {
      return false;
    }

    @Override
    public Prediction leaveOneOut() {
      return predict(observations.points());
    }

    @Override
    public Covariances covariancesWith(double[][] anchors) {
      return points -> predict(new double[points.length * anchors.length][1]).variances();
    }

    @Override
    public Joint given(List<Site> pending) {
      throw new AssertionError("an answer waits for pending runs");
    }
  }
}
