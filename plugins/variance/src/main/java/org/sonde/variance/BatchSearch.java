package org.sonde.variance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.api.choice.Pick;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Problem;
import org.sonde.numerics.BoundedQuasiNewton;
import org.sonde.numerics.Threads;

/** Moves all the points of a batch at once to leave the least average variance. */
final class BatchSearch {
  /**
   * The most points times inputs in one search, since BFGS keeps a dense square matrix of that
   * size.
   */
  static final int MOST_COORDINATES = 3000;

  /** The most evaluations of the objective in one descent. */
  private static final int EVALUATIONS = 400;

  /** Random starts are the best of this many times as many drawn batches. */
  private static final int DRAWS_PER_START = 8;

  private final Domain domain;
  private final BatchVariance objective;
  private final double[][] nodes;
  private final RandomGenerator random;

  BatchSearch(
      Collection<Posterior> posteriors,
      IvarOptions options,
      Problem problem,
      RandomGenerator random) {
    this.domain = problem.domain();
    this.random = random;
    nodes = domain.spread(options.nodes(), random);
    double[] weights = WeightedSum.weights(posteriors);
    List<BatchVariance.Term> terms = new ArrayList<>();
    for (Posterior posterior : posteriors) {
      Joint joint = posterior.capability(Joint.class).orElseThrow();
      double before = Arrays.stream(joint.predict(nodes).variances()).average().orElseThrow();
      boolean exact = options.method() == IvarOptions.Method.CLOSED_FORM;
      // The closed form can remove more variance than the nodes measured, which would leave
      // a negative remainder. Adding a constant prevents that, and moves no optimum.
      terms.add(
          exact
              ? new BatchVariance.Term(
                  joint,
                  new ClosedForm(joint.capability(Kriging.class).orElseThrow(), domain),
                  before + ceiling(joint.capability(Kriging.class).orElseThrow()),
                  weights[terms.size()])
              : new BatchVariance.Term(
                  joint,
                  Quadrature.of(joint, problem.topLevel(), nodes),
                  before,
                  weights[terms.size()]));
    }
    objective = new BatchVariance(terms, domain.dimension());
  }

  /** The best of several descents, from the given batch if there is one and from drawn ones. */
  double[][] best(int size, Optional<double[][]> given, int starts) {
    Stream<double[]> drawn =
        Stream.generate(() -> flatten(domain.spread(size, random)))
            .limit((long) DRAWS_PER_START * (starts - given.stream().count()))
            .map(flat -> new Pick(flat, objective.evaluate(flat, new double[0])))
            .sorted(Comparator.comparingDouble(Pick::score))
            .map(Pick::point);
    List<double[]> beginnings =
        Stream.concat(given.stream().map(BatchSearch::flatten), drawn).limit(starts).toList();
    return objective.points(
        Threads.map(beginnings, this::descend).stream()
            .min(Comparator.comparingDouble(Pick::score))
            .orElseThrow()
            .point());
  }

  /** Points that leave the region are put back on its edge and held, and the rest move again. */
  private Pick descend(double[] start) {
    int size = start.length / domain.dimension();
    double[] lower = flatten(Collections.nCopies(size, domain.lower()).toArray(double[][]::new));
    double[] upper = flatten(Collections.nCopies(size, domain.upper()).toArray(double[][]::new));
    Pick unmoved = new Pick(start, objective.evaluate(start, new double[0]));
    double[] flat = start;
    while (true) {
      BoundedQuasiNewton.Minimum minimum =
          new BoundedQuasiNewton(lower, upper, 2e-5, EVALUATIONS, 0.25)
              .minimise(objective, flat, 0.03);
      double[][] points = objective.points(minimum.x());
      int[] outside = IntStream.range(0, size).filter(i -> !domain.contains(points[i])).toArray();
      if (outside.length == 0) {
        return minimum.value() < unmoved.score() ? new Pick(minimum.x(), minimum.value()) : unmoved;
      }
      for (int i : outside) {
        double[] snapped = domain.snap(points[i]);
        points[i] =
            domain.hasEqualities() && domain.contains(snapped) ? snapped : onEdge(points[i]);
        System.arraycopy(points[i], 0, lower, i * points[i].length, points[i].length);
        System.arraycopy(points[i], 0, upper, i * points[i].length, points[i].length);
      }
      flat = flatten(points);
    }
  }

  /** The point where the line from the nearest node to a point outside leaves the region. */
  private double[] onEdge(double[] outside) {
    double[] inside =
        Arrays.stream(nodes)
            .min(Comparator.comparingDouble(node -> domain.squaredDistance(node, outside)))
            .orElseThrow();
    for (double share = 0.5; share > 1e-3; share /= 2) {
      double[] from = inside;
      double step = share;
      double[] trial =
          IntStream.range(0, outside.length)
              .mapToDouble(k -> from[k] + step * (outside[k] - from[k]))
              .toArray();
      inside = domain.contains(trial) ? trial : inside;
    }
    return inside;
  }

  /** At least the average prior variance. */
  private double ceiling(Kriging posterior) {
    return 2
        * posterior.processVariance()
        * Arrays.stream(nodes).mapToDouble(posterior.correlation()::self).average().orElseThrow();
  }

  private static double[] flatten(double[][] points) {
    return Arrays.stream(points).flatMapToDouble(Arrays::stream).toArray();
  }
}
