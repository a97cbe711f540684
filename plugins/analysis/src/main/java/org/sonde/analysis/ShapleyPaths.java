package org.sonde.analysis;

import static org.sonde.analysis.Statistics.square;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonde.api.problem.Domain;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Normal;
import org.sonde.numerics.ScrambledSobol;

/**
 * Shapley effects of correlated inputs, by random permutations as in Song, Nelson and Staum,
 * "Shapley effects for global sensitivity analysis". Each row goes from B to A by taking A's inputs
 * one at a time, while the rest follow their conditional law. An input is credited with how much
 * nearer to A's value that brings the output. Both of its parts are that effect.
 */
final class ShapleyPaths implements Sampling {
  private final Domain domain;

  /** Each input's normal score, as a unit vector among the independent normal variables. */
  private final double[][] scores;

  private final boolean[] correlated;
  private final double[][] base;
  private final double[][] other;

  /** By input and row, the point just after the input took A's value. */
  private final double[][][] reached;

  /** By row and input, the sample that holds the point just before. */
  private final int[][] before;

  ShapleyPaths(Domain domain, int rows, RandomGenerator random) {
    this.domain = domain;
    int d = domain.dimension();
    scores = new double[d][d];
    correlated = new boolean[d];
    for (int j = 0; j < d; j++) {
      double[] unit = new double[d];
      unit[j] = 1;
      double[] point = domain.fromNormal(unit);
      for (int k = 0; k < d; k++) {
        scores[k][j] = Normal.quantile(domain.axis(k).cumulative(point[k]));
        correlated[k] |= k != j && scores[k][j] != 0;
        correlated[j] |= k != j && scores[k][j] != 0;
      }
    }
    base = new double[rows][];
    other = new double[rows][];
    reached = new double[d][rows][];
    before = new int[rows][d];
    ScrambledSobol sobol = new ScrambledSobol(3 * d, random);
    for (int row = 0; row < rows; row++) {
      // Blocks of one sequence err together here, and their scatter would understate the error.
      sobol =
          row > 0 && row % (rows / Uncertain.BLOCKS) == 0
              ? new ScrambledSobol(3 * d, random)
              : sobol;
      double[] normal = Arrays.stream(sobol.next()).map(Normal::quantile).toArray();
      // The orders are spread as evenly as the points.
      int[] order =
          IntStream.range(0, d)
              .boxed()
              .sorted(Comparator.comparingDouble(k -> normal[2 * d + k]))
              .mapToInt(k -> k)
              .toArray();
      walk(row, order, Arrays.copyOf(normal, d), Arrays.copyOfRange(normal, d, 2 * d));
    }
  }

  @Override
  public double[][] base() {
    return base;
  }

  @Override
  public int samples() {
    return 2 + reached.length;
  }

  @Override
  public double[][] sample(int index, int rows) {
    return Arrays.copyOf(index == 0 ? base : index == 1 ? other : reached[index - 2], rows);
  }

  @Override
  public Parts parts(double[][] values, int row, int input, double mean) {
    double goal = values[0][row];
    double effect =
        (square(values[before[row][input]][row] - goal) - square(values[input + 2][row] - goal))
            / 2;
    return new Parts(effect, effect);
  }

  /** A step changes only what is independent of the inputs that are already A's. */
  private void walk(int row, int[] order, double[] goal, double[] normal) {
    int d = goal.length;
    base[row] = point(goal);
    other[row] = point(normal);
    List<double[]> held = new ArrayList<>();
    int last = 1;
    for (int input : order) {
      double[] direction = scores[input].clone();
      if (correlated[input]) {
        held.forEach(
            known -> Lanes.addScaled(-Lanes.dot(known, direction), known, 0, direction, d));
        Lanes.scale(1 / Math.sqrt(Lanes.dot(direction, direction)), direction, d);
        held.add(direction);
      }
      double gap = Lanes.dot(direction, goal) - Lanes.dot(direction, normal);
      Lanes.addScaled(gap, direction, 0, normal, d);
      reached[input][row] = point(normal);
      before[row][input] = last;
      last = input + 2;
    }
  }

  private double[] point(double[] normal) {
    return domain.snap(domain.fromNormal(normal));
  }
}
