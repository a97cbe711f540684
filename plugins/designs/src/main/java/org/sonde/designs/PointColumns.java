package org.sonde.designs;

import java.util.Arrays;
import org.sonde.api.problem.Domain;

/** Points stored input by input, so that the JIT compiler vectorises distances to all of them. */
final class PointColumns {
  private final double[][] columns;

  PointColumns(int dimension, double[][] points) {
    columns = new double[dimension][points.length];
    for (int i = 0; i < points.length; i++) {
      set(i, points[i]);
    }
  }

  /** The points where the inputs' measure is uniform, so that all inputs count alike. */
  static PointColumns inUnitCube(Domain domain, double[][] points) {
    return new PointColumns(
        domain.dimension(), Arrays.stream(points).map(domain::toUnitCube).toArray(double[][]::new));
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
      for (int i = 0; i < count; i++) {
        double difference = column[i] - from;
        squares[i] += difference * difference;
      }
    }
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
