package org.sonde.variance;

import java.util.Arrays;
import org.sonde.api.model.Covariances;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Levelled;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Threads;
import org.sonde.numerics.algebra.Matrix;

/** The integrals as averages over fixed nodes. It works for any kernel, measure and region. */
record Quadrature(Covariances covariances, int nodes) implements CovarianceProducts {
  /** Bounds the memory of the matrix of covariances between points and nodes. */
  private static final int POINTS_PER_PASS = 128;

  /** For runs at a level, with nodes at the top level. */
  static Quadrature of(Joint posterior, int level, double[][] nodes) {
    return new Quadrature(
        posterior
            .capability(Levelled.class)
            .map(levelled -> levelled.covariancesWith(nodes, level))
            .orElseGet(() -> posterior.covariancesWith(nodes)),
        nodes.length);
  }

  @Override
  public double[] at(double[][] points) {
    double[] squares = new double[points.length];
    for (int from = 0; from < points.length; from += POINTS_PER_PASS) {
      Matrix rows =
          rows(Arrays.copyOfRange(points, from, Math.min(points.length, from + POINTS_PER_PASS)));
      for (int i = 0; i < rows.rows(); i++) {
        double[] row = rows.row(i);
        squares[from + i] = Lanes.dot(row, row) / nodes;
      }
    }
    return squares;
  }

  /** The largest gap between the two halves of the nodes, as a share of the integral. */
  double disagreement(double[][] probes) {
    Matrix rows = rows(probes);
    double worst = 0;
    for (int i = 0; i < probes.length; i++) {
      double[] row = rows.row(i);
      double whole = Lanes.dot(row, row);
      worst =
          Math.max(
              worst, whole > 0 ? Math.abs(2 * Lanes.dot(row, 0, row, nodes / 2) / whole - 1) : 0);
    }
    return worst;
  }

  @Override
  public Batch among(double[][] points) {
    Matrix rows = rows(points);
    return new Batch() {
      @Override
      public Matrix matrix() {
        Matrix products = rows.timesTransposed(rows);
        Lanes.scale(1.0 / nodes, products.data(), products.data().length);
        return products;
      }

      @Override
      public Matrix gradients(Matrix weights) {
        Matrix onNodes = weights.times(rows);
        Lanes.scale(1.0 / nodes, onNodes.data(), onNodes.data().length);
        Matrix gradients = Matrix.zeros(points.length, points[0].length);
        Threads.forEach(
            points.length,
            i -> gradients.setRow(i, covariances.gradient(points[i], onNodes.row(i))));
        return gradients;
      }
    };
  }

  private Matrix rows(double[][] points) {
    return new Matrix(points.length, nodes, covariances.at(points));
  }
}
