package org.sonde.goals;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonde.api.problem.Domain;
import org.sonde.numerics.Offspring;
import org.sonde.numerics.ParetoFront;
import org.sonde.numerics.Points;

/**
 * Points on the front of the posterior means, found by evolution. They lie on a thin set, often
 * along the bounds, which evenly spread candidates miss.
 */
record PredictedFront(double[][] points, double[][] losses) {
  private static final int GENERATIONS = 8;
  private static final int CHILDREN = 128;

  /**
   * Evolves from these points and from fresh ones.
   *
   * @param feasible keeps the points that are expected to meet the constraints
   */
  PredictedFront evolved(
      Domain domain,
      UnaryOperator<double[][]> feasible,
      Function<double[][], double[][]> meanLosses,
      RandomGenerator random) {
    Offspring offspring = new Offspring(domain.lower(), domain.upper(), random);
    PredictedFront front = this;
    double[][] fresh = domain.spread(CHILDREN, random);
    for (int generation = 0; generation < GENERATIONS; generation++) {
      // Random parents too, or a piece of the front that is far from the others is never reached.
      double[][] parents = generation % 2 == 0 ? Points.concat(front.points, fresh) : front.points;
      double[][] children =
          feasible.apply(
              Arrays.stream(offspring.of(parents, CHILDREN))
                  .map(domain::snap)
                  .filter(domain::contains)
                  .toArray(double[][]::new));
      if (children.length > 0) {
        front =
            of(
                Points.concat(front.points, children),
                Points.concat(front.losses, meanLosses.apply(children)));
      }
    }
    return front;
  }

  /** Its best point in one objective. */
  double[] end(int objective) {
    return points[
        IntStream.range(0, points.length)
            .boxed()
            .min(Comparator.comparingDouble(i -> losses[i][objective]))
            .orElseThrow()];
  }

  /** Those of the points that no other dominates. */
  static PredictedFront of(double[][] points, double[][] losses) {
    ParetoFront front = ParetoFront.of(losses);
    return new PredictedFront(
        Arrays.stream(front.members()).mapToObj(i -> points[i]).toArray(double[][]::new),
        front.points());
  }
}
