package org.sonde.polynomial;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Problem;
import org.sonde.testkit.MemoryStudy;
import org.sonde.testkit.Problems;

/** Problems and measurements that the tests share. */
final class Fixtures {
  static final Problem MIXED =
      Problems.over(
          List.of(new Input.Range("a", "", -1, 1, false, false), new Input.Normal("b", "", 0, 1)),
          List.of());

  private Fixtures() {}

  static Problem normal(int dimension) {
    return Problems.over(
        IntStream.rangeClosed(1, dimension)
            .<Input>mapToObj(k -> new Input.Normal("x" + k, "", 0, 1))
            .toList(),
        List.of());
  }

  static Polynomial polynomial(Problem problem) {
    return new Polynomial(problem.domain(), 0, true, Optional.empty());
  }

  static Posterior fitted(Surrogate surrogate, MemoryStudy study) {
    return study.posteriors(surrogate, 1).get("y");
  }

  /** The root mean squared error under the inputs' measure. */
  static double error(Problem problem, Posterior posterior, ToDoubleFunction<double[]> function) {
    double[][] points = problem.domain().spread(1024, new SplittableRandom(5));
    double[] means = posterior.means(points);
    return Math.sqrt(
        IntStream.range(0, points.length)
            .mapToDouble(i -> Math.pow(means[i] - function.applyAsDouble(points[i]), 2))
            .average()
            .orElseThrow());
  }
}
