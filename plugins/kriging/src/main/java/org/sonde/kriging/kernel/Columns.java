package org.sonde.kriging.kernel;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.sonde.api.problem.Axis;
import org.sonde.api.problem.Domain;
import org.sonde.numerics.Points;

/**
 * Fixed points input by input, in lengths. Their distances from any x along one input are {@link
 * #column} less {@link #origin}. For a choice the origin is 0, and the column says which points
 * have another choice than x. So the same vector loops serve every kind of input.
 */
final class Columns {
  private final Axis[] axes;
  private final double[] rates;

  /** Positions times rates; for a choice, the points' coordinates. */
  private final double[][] columns;

  /** Where each input's choices start among the differences. */
  private final int[] offsets;

  /** A column for each choice, made when it is first needed. */
  private final AtomicReferenceArray<double[]> differences;

  Columns(Domain domain, double[][] points, double[] rates) {
    this(domain.axes().toArray(Axis[]::new), points, rates);
  }

  /** For points of a plain Euclidean space. */
  Columns(double[][] points, double[] rates) {
    this(new Axis[0], points, rates);
  }

  private Columns(Axis[] axes, double[][] points, double[] rates) {
    this.axes = axes;
    this.rates = rates;
    columns = Points.columns(points, rates);
    offsets = new int[rates.length + 1];
    for (int k = 0; k < axes.length; k++) {
      offsets[k + 1] = offsets[k] + axes[k].choices().size();
      for (int j = 0; !axes[k].evenlySpaced() && j < points.length; j++) {
        columns[k][j] = isChoice(k) ? points[j][k] : origin(k, points[j]);
      }
    }
    differences = new AtomicReferenceArray<>(offsets[axes.length]);
  }

  int dimension() {
    return rates.length;
  }

  boolean isChoice(int input) {
    return offsets[input + 1] > offsets[input];
  }

  double[] column(int input, double[] x) {
    if (!isChoice(input)) {
      return columns[input];
    }
    int count = offsets[input + 1] - offsets[input];
    int slot =
        offsets[input]
            + (int) Math.max(0, Math.min(count - 1, axes[input].cumulative(x[input]) * count));
    double[] known = differences.get(slot);
    if (known == null) {
      known = new double[columns[input].length];
      for (int j = 0; j < known.length; j++) {
        known[j] = rates[input] * axes[input].distance(x[input], columns[input][j]);
      }
      differences.set(slot, known);
    }
    return known;
  }

  double origin(int input, double[] x) {
    return (axes.length == 0 ? x[input] : axes[input].position(x[input])) * rates[input];
  }

  /** The derivative of the origin in x. */
  double slope(int input, double[] x) {
    return axes.length == 0 ? rates[input] : rates[input] * axes[input].positionSlope(x[input]);
  }
}
