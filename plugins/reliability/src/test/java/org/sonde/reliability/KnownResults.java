package org.sonde.reliability;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sonde.api.choice.Design;
import org.sonde.api.goal.ErrorEstimate;
import org.sonde.api.goal.Results;
import org.sonde.api.model.Covariances;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;
import org.sonde.numerics.Points;
import org.sonde.testkit.MemoryStudy;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;

/** Runs of a function, and the belief that y is that function plus sd · Z for one normal Z. */
record KnownResults(Problem problem, List<Run> runs, ToDoubleFunction<double[]> function, double sd)
    implements Results {
  static final FailureEvent AT_MOST_0 =
      new FailureEvent(
          List.of(new Goal.Constraint("y", Double.NEGATIVE_INFINITY, 0)), List.of("y <= 0"));

  static Probability goal() {
    return new Probability(AT_MOST_0, Optional.empty());
  }

  static Problem normals(int dimension, List<Predicate<double[]>> region) {
    return Problems.over(
        IntStream.rangeClosed(1, dimension)
            .<Input>mapToObj(k -> new Input.Normal("x" + k, "", 0, 1))
            .toList(),
        region);
  }

  /** With the default design, and these runs too. */
  static KnownResults of(
      Problem problem, ToDoubleFunction<double[]> function, double sd, double[]... more) {
    Design design =
        new TailsDesign().create(new TailsDesign.Options(5), new RecordingSetup(problem));
    return at(
        problem,
        function,
        sd,
        Points.concat(design.points(problem.domain(), 24, new SplittableRandom(1)), more));
  }

  static KnownResults at(
      Problem problem, ToDoubleFunction<double[]> function, double sd, double[][] points) {
    return new KnownResults(
        problem, new MemoryStudy(problem, function).importing(0, points).runs(), function, sd);
  }

  @Override
  public Map<String, Posterior> posteriors() {
    return Map.of("y", new Known(this));
  }

  @Override
  public Map<String, ErrorEstimate> errors() {
    return Map.of();
  }

  @Override
  public RandomGenerator random(String purpose) {
    return new SplittableRandom(purpose.hashCode());
  }

  private record Known(KnownResults results, Observations observations) implements Joint {
    Known(KnownResults results) {
      this(results, Observations.of("y", results.runs));
    }

    @Override
    public Prediction predict(double[][] points) {
      return new Prediction(
          Arrays.stream(points)
              .map(results.problem.domain()::toUser)
              .mapToDouble(results.function)
              .toArray(),
          variances(points.length));
    }

    private double[] variances(int count) {
      return DoubleStream.generate(() -> results.sd * results.sd).limit(count).toArray();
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
      return points -> variances(points.length * anchors.length);
    }

    @Override
    public Joint given(List<Site> pending) {
      throw new AssertionError("an answer waits for pending runs");
    }
  }
}
