package org.sonde.polynomial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Prediction;

/**
 * A least-squares fit that grows a term at a time. Gram-Schmidt keeps the residuals and leverages
 * current, so the leave-one-out error is known at every size.
 */
final class LeastSquares {
  /** A term with less than this share of itself left is one that the runs cannot tell apart. */
  private static final double DEPENDENT = 1e-9;

  /** Keeps a run that alone fixes a term from having an infinite leave-one-out error. */
  private static final double LEAST_FREEDOM = 1e-12;

  private final List<Family> families;
  private final Observations data;
  private final double[] residuals;
  private final double[] leverages;
  private final List<MultiIndex> terms = new ArrayList<>();

  // The columns of Q and of R, and Qᵀy.
  private final List<double[]> directions = new ArrayList<>();
  private final List<double[]> triangle = new ArrayList<>();
  private final List<Double> components = new ArrayList<>();

  /** Starts with the constant. */
  LeastSquares(List<Family> families, Observations data) {
    this.families = families;
    this.data = data;
    residuals = Arrays.stream(data.values()).map(value -> value - data.values()[0]).toArray();
    leverages = new double[data.size()];
    add(List.of(MultiIndex.zero(families.size())));
  }

  List<MultiIndex> terms() {
    return List.copyOf(terms);
  }

  /** Adds those of the terms that the runs can tell from the earlier ones. */
  void add(List<MultiIndex> more) {
    Basis basis = new Basis(families, more);
    double[][] rows = Arrays.stream(data.points()).map(basis::at).toArray(double[][]::new);
    for (int t = 0; t < more.size() && terms.size() < data.size(); t++) {
      int term = t;
      if (absorb(Arrays.stream(rows).mapToDouble(row -> row[term]).toArray())) {
        terms.add(more.get(t));
      }
    }
  }

  /** The mean squared leave-one-out error, raised by n/(n − terms) against lucky large fits. */
  double score() {
    double sum = 0;
    for (int i = 0; i < residuals.length; i++) {
      sum += Math.pow(residuals[i] / freedom(i), 2);
    }
    boolean saturated = Arrays.stream(leverages).anyMatch(leverage -> leverage > 1 - LEAST_FREEDOM);
    return saturated ? Double.POSITIVE_INFINITY : sum / (residuals.length - terms.size());
  }

  Approximation approximation(List<String> notes) {
    int n = residuals.length;
    int size = terms.size();
    double[] coefficients = components.stream().mapToDouble(c -> c).toArray();
    for (int t = size - 1; t >= 0; t--) {
      double[] column = triangle.get(t);
      coefficients[t] /= column[t];
      subtract(coefficients[t], column, coefficients, t);
    }
    coefficients[0] += data.values()[0];
    Expansion expansion = new Expansion(new Basis(families, terms), coefficients);
    // A fit through every run leaves nothing to measure its error by, so all of it is in doubt.
    double scatter =
        size < n
            ? IntStream.range(0, n).mapToDouble(i -> residuals[i] * residuals[i] / freedom(i)).sum()
                / n
            : expansion.variance();
    double[] means = new double[n];
    double[] variances = new double[n];
    Arrays.setAll(
        means,
        i ->
            freedom(i) > LEAST_FREEDOM
                ? data.values()[i] - residuals[i] / freedom(i)
                : coefficients[0]);
    Arrays.setAll(
        variances, i -> freedom(i) > LEAST_FREEDOM ? scatter / freedom(i) : expansion.variance());
    List<double[]> factor = List.copyOf(triangle);
    return new Approximation(
        expansion,
        x -> scatter * (1 + leverage(factor, expansion.basis().at(x))),
        () -> new Prediction(means.clone(), variances.clone()),
        notes);
  }

  private boolean absorb(double[] column) {
    int n = column.length;
    double original = Math.sqrt(dot(column, column, n));
    double[] parts = new double[directions.size() + 1];
    double length = original;
    // A second sweep restores the orthogonality that cancellation in the first one loses.
    for (int sweep = 0; sweep < 2 && (sweep == 0 || length < original / 2); sweep++) {
      for (int t = 0; t < directions.size(); t++) {
        double part = dot(directions.get(t), column, n);
        subtract(part, directions.get(t), column, n);
        parts[t] += part;
      }
      length = Math.sqrt(dot(column, column, n));
    }
    if (!(length > DEPENDENT * original)) {
      return false;
    }
    for (int i = 0; i < n; i++) {
      column[i] /= length;
      leverages[i] += column[i] * column[i];
    }
    parts[directions.size()] = length;
    double component = dot(column, residuals, n);
    subtract(component, column, residuals, n);
    directions.add(column);
    triangle.add(parts);
    components.add(component);
    return true;
  }

  private double freedom(int run) {
    return Math.max(LEAST_FREEDOM, 1 - leverages[run]);
  }

  /** |R⁻ᵀψ|², overwriting ψ. */
  private static double leverage(List<double[]> triangle, double[] values) {
    for (int t = 0; t < values.length; t++) {
      values[t] = (values[t] - dot(triangle.get(t), values, t)) / triangle.get(t)[t];
    }
    return dot(values, values, values.length);
  }

  /** Two sums hide the latency of addition, in an order that never changes. */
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
