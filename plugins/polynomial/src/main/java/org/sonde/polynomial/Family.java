package org.sonde.polynomial;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.sonde.api.Setup;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Input;

/** Polynomials ψ₀ = 1, ψ₁, … that are orthonormal under one scaled input's measure. */
enum Family {
  LEGENDRE,
  HERMITE;

  /** Beyond this many nodes the Hermite weights come close to underflow. */
  static final int MOST_NODES = 200;

  private static final Map<List<Object>, Rule> RULES = new ConcurrentHashMap<>();

  /**
   * A Gauss rule.
   *
   * @param analysis by degree and node, the node's weight times the polynomial there
   */
  record Rule(double[] nodes, double[][] analysis) {}

  static List<Family> of(Domain domain) {
    return domain.inputs().stream()
        .map(input -> input instanceof Input.Normal ? HERMITE : LEGENDRE)
        .toList();
  }

  /** Rejects a domain in which Gauss nodes cannot be run. */
  static void requireGaussNodes(Setup setup, String name) {
    Domain domain = setup.problem().domain();
    String remedy = "; sample with another design, and 'polynomial' will fit by least squares";
    if (domain.hasRegion()) {
      setup.reject("", name + " needs the whole box, so it cannot keep to a region" + remedy);
    }
    for (Input input : domain.inputs()) {
      if (input instanceof Input.Range range && range.integer()) {
        setup.reject(
            "", name + " has nodes between the whole values of '" + input.name() + "'" + remedy);
      }
    }
  }

  /** ψ₀(x) to ψ_degree(x), by x ψₖ = bₖ₊₁ ψₖ₊₁ + bₖ ψₖ₋₁. */
  double[] values(double x, int degree) {
    double[] values = new double[degree + 1];
    values[0] = 1;
    for (int k = 0; k < degree; k++) {
      values[k + 1] = (x * values[k] - (k > 0 ? coupling(k) * values[k - 1] : 0)) / coupling(k + 1);
    }
    return values;
  }

  Rule rule(int size) {
    return RULES.computeIfAbsent(List.of(this, size), key -> gauss(size));
  }

  private double coupling(int k) {
    return this == HERMITE ? Math.sqrt(k) : k / Math.sqrt(4.0 * k * k - 1);
  }

  /** Christoffel's weights 1/Σψₖ² keep their relative accuracy far in a normal input's tails. */
  private Rule gauss(int size) {
    double[] nodes = new double[size];
    for (int i = 0; i < size / 2; i++) {
      nodes[i] = negativeRoot(i, size);
      nodes[size - 1 - i] = -nodes[i];
    }
    double[][] analysis = new double[size][size];
    for (int i = 0; i < size; i++) {
      double[] values = values(nodes[i], size - 1);
      double squares = Arrays.stream(values).map(value -> value * value).sum();
      for (int degree = 0; degree < size; degree++) {
        analysis[degree][i] = values[degree] / squares;
      }
    }
    return new Rule(nodes, analysis);
  }

  /** Bisects on Sturm's count of the roots of ψ_degree that lie below a point. */
  private double negativeRoot(int index, int degree) {
    double low = -2 * Math.sqrt(degree);
    double high = 0;
    for (double x = low / 2; x > low && x < high; x = (low + high) / 2) {
      double pivot = -x;
      int below = 0;
      for (int k = 1; k < degree; k++) {
        pivot = -x - coupling(k) * coupling(k) / pivot;
        below += pivot < 0 ? 1 : 0;
      }
      low = below > index ? low : x;
      high = below > index ? x : high;
    }
    return low;
  }
}
