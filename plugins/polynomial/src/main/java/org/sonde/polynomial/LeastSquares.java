package org.sonde.polynomial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Prediction;

/**
 * A least-squares fit that grows a term at a time. It keeps the residuals r and the leverages h
 * current, so the leave-one-out errors r / (1 − h) are known at every size.
 */
final class LeastSquares {
  /**
   * A floor on 1 − h. A run that alone determines a term has leverage 1, and would have an infinite
   * leave-one-out error.
   */
  private static final double LEAST_FREEDOM = 1e-12;

  private final List<Family> families;
  private final Observations data;
  private final double[] residuals;
  private final double[] leverages;
  private final List<MultiIndex> terms = new ArrayList<>();
  private final GramSchmidt factors = new GramSchmidt();

  /** Qᵀy. */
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
      double[] column = Arrays.stream(rows).mapToDouble(row -> row[term]).toArray();
      if (factors.add(column)) {
        terms.add(more.get(t));
        components.add(GramSchmidt.removeComponent(column, residuals));
        Arrays.setAll(leverages, i -> leverages[i] + column[i] * column[i]);
      }
    }
  }

  /**
   * The mean squared leave-one-out error times n/(n − terms), which penalises large sets that fit
   * well by chance.
   */
  double score() {
    double sum = 0;
    for (int i = 0; i < residuals.length; i++) {
      sum += Math.pow(residuals[i] / freedom(i), 2);
    }
    boolean saturated = Arrays.stream(leverages).anyMatch(leverage -> leverage > 1 - LEAST_FREEDOM);
    return saturated ? Double.POSITIVE_INFINITY : sum / (residuals.length - terms.size());
  }

  Approximation approximation(List<String> notes) {
    GramSchmidt.Triangle triangle = factors.triangle();
    double[] coefficients = triangle.solve(components.stream().mapToDouble(c -> c).toArray());
    coefficients[0] += data.values()[0];
    Expansion expansion = new Expansion(new Basis(families, terms), coefficients);
    // An interpolating fit has no residuals, so its error variance is taken to be its own.
    double scatter = terms.size() < data.size() ? scatter() : expansion.variance();
    Prediction heldOut = heldOut(expansion, scatter);
    return new Approximation(
        expansion,
        x -> scatter * (1 + triangle.leverage(expansion.basis().at(x))),
        () -> new Prediction(heldOut.means().clone(), heldOut.variances().clone()),
        notes);
  }

  /** The mean of r² / (1 − h). */
  private double scatter() {
    int n = residuals.length;
    return IntStream.range(0, n).mapToDouble(i -> residuals[i] * residuals[i] / freedom(i)).sum()
        / n;
  }

  /**
   * Leave-one-out predictions. For a run of leverage 1 they are the polynomial's overall mean and
   * variance.
   */
  private Prediction heldOut(Expansion expansion, double scatter) {
    double[] means = new double[data.size()];
    double[] variances = new double[data.size()];
    for (int i = 0; i < means.length; i++) {
      boolean free = freedom(i) > LEAST_FREEDOM;
      means[i] = free ? data.values()[i] - residuals[i] / freedom(i) : expansion.average();
      variances[i] = free ? scatter / freedom(i) : expansion.variance();
    }
    return new Prediction(means, variances);
  }

  /** 1 − h. */
  private double freedom(int run) {
    return Math.max(LEAST_FREEDOM, 1 - leverages[run]);
  }
}
