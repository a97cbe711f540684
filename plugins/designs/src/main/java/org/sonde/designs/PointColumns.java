package org.sonde.designs;

import java.util.Arrays;
import org.sonde.api.problem.Domain;

/** Points stored input by input, so that the JIT compiler vectorises distances to all of them. */
final class PointColumns {
  /** The squared distance between two choices: that of half a range. */
  private static final double BETWEEN_CHOICES = 0.25;

  private final double[][] columns;

  private final boolean[] unordered;

  PointColumns(int dimension, double[][] points) {
    this(dimension, points, new int[0]);
  }

  private PointColumns(int dimension, double[][] points, int[] choiceInputs) {
    unordered = new boolean[dimension];
    Arrays.stream(choiceInputs).forEach(k -> unordered[k] = true);
    columns = new double[dimension][points.length];
    for (int i = 0; i < points.length; i++) {
      set(i, points[i]);
    }
  }

  /** The points where the inputs' measure is uniform, so that all inputs count alike. */
  static PointColumns inUnitCube(Domain domain, double[][] points) {
    return new PointColumns(
        domain.dimension(),
        Arrays.stream(points).map(domain::toUnitCube).toArray(double[][]::new),
        domain.choiceInputs());
  }

  int size() {
    return columns[0].length;
  }

  double[] column(int input) {
    return columns[input];
  }

  double[] point(int index) {
    double[] point = new double[columns.length];
    for (int k = 0; k < point.length; k++) {
      point[k] = columns[k][index];
    }
    return point;
  }

  void set(int index, double[] point) {
    for (int k = 0; k < point.length; k++) {
      columns[k][index] = point[k];
    }
  }

  /** Sets each of the first {@code count} squares to that point's squared distance from x. */
  void squaredDistances(double[] x, int count, double[] squares) {
    Arrays.fill(squares, 0, count, 0);
    for (int k = 0; k < x.length; k++) {
      double[] column = columns[k];
      double from = x[k];
      if (unordered[k]) {
        for (int i = 0; i < count; i++) {
          squares[i] += column[i] == from ? 0 : BETWEEN_CHOICES;
        }
      } else {
        for (int i = 0; i < count; i++) {
          double difference = column[i] - from;
          squares[i] += difference * difference;
        }
      }
    }
  }

  /** How a point's squared distance from another changes if that one's input goes from a to b. */
  double change(int input, int point, double a, double b) {
    double own = columns[input][point];
    return unordered[input]
        ? (own == b ? 0 : BETWEEN_CHOICES) - (own == a ? 0 : BETWEEN_CHOICES)
        : (b - a) * (a + b - 2 * own);
  }

  /** Lowers each point's gap to its squared distance from x, where that is less. */
  void narrow(double[] gaps, double[] x) {
    double[] squares = new double[gaps.length];
    squaredDistances(x, gaps.length, squares);
    for (int i = 0; i < gaps.length; i++) {
      gaps[i] = Math.min(gaps[i], squares[i]);
    }
  }
}
