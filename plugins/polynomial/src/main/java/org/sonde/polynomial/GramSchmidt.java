package org.sonde.polynomial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The factors Q R of a matrix that grows by a column at a time. */
final class GramSchmidt {
  /**
   * A column counts as linearly dependent if orthogonalising leaves less than this share of its
   * norm.
   */
  private static final double DEPENDENT = 1e-9;

  /** The columns of Q. */
  private final List<double[]> directions = new ArrayList<>();

  /** The columns of R, each down to the diagonal. */
  private final List<double[]> triangle = new ArrayList<>();

  /** Adds a column unless it is dependent, and turns it in place into the new column of Q. */
  boolean add(double[] column) {
    double original = norm(column);
    double[] parts = new double[directions.size() + 1];
    sweep(column, parts);
    // A second sweep restores the orthogonality that cancellation in the first one loses.
    if (norm(column) < original / 2) {
      sweep(column, parts);
    }
    double length = norm(column);
    if (!(length > DEPENDENT * original)) {
      return false;
    }
    Arrays.setAll(column, i -> column[i] / length);
    parts[directions.size()] = length;
    directions.add(column);
    triangle.add(parts);
    return true;
  }

  /** Takes a vector's component along a unit direction out of it, and returns that. */
  static double removeComponent(double[] direction, double[] vector) {
    double component = dot(direction, vector, vector.length);
    subtract(component, direction, vector, vector.length);
    return component;
  }

  /** R alone, which a fit can keep without Q's memory. */
  Triangle triangle() {
    return new Triangle(List.copyOf(triangle));
  }

  record Triangle(List<double[]> columns) {
    /** R⁻¹ z, overwriting z. */
    double[] solve(double[] z) {
      for (int t = z.length - 1; t >= 0; t--) {
        z[t] /= columns.get(t)[t];
        subtract(z[t], columns.get(t), z, t);
      }
      return z;
    }

    /** |R⁻ᵀψ|², overwriting ψ. */
    double leverage(double[] row) {
      for (int t = 0; t < row.length; t++) {
        row[t] = (row[t] - dot(columns.get(t), row, t)) / columns.get(t)[t];
      }
      return dot(row, row, row.length);
    }
  }

  private void sweep(double[] column, double[] parts) {
    for (int t = 0; t < directions.size(); t++) {
      parts[t] += removeComponent(directions.get(t), column);
    }
  }

  private static double norm(double[] x) {
    return Math.sqrt(dot(x, x, x.length));
  }

  /** Two sums hide the latency of addition, in an order that is the same on every machine. */
  private static double dot(double[] x, double[] y, int count) {
    double even = count % 2 == 1 ? x[count - 1] * y[count - 1] : 0;
    double odd = 0;
    for (int i = 1; i < count; i += 2) {
      even += x[i - 1] * y[i - 1];
      odd += x[i] * y[i];
    }
    return even + odd;
  }

  private static void subtract(double factor, double[] of, double[] from, int count) {
    for (int i = 0; i < count; i++) {
      from[i] -= factor * of[i];
    }
  }
}
