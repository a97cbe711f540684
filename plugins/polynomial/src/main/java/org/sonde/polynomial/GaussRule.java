package org.sonde.polynomial;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.sonde.api.Setup;
import org.sonde.api.problem.Domain;

/**
 * The Gauss rule of a family, whose nodes are the roots of one of its polynomials.
 *
 * @param analysis by degree and node, the node's weight times the polynomial there
 */
record GaussRule(double[] nodes, double[][] analysis) {
  /** Beyond this many nodes the Hermite weights come close to underflow. */
  static final int MOST_NODES = 200;

  private static final Map<List<Object>, GaussRule> KNOWN = new ConcurrentHashMap<>();

  static GaussRule of(Family family, int size) {
    return KNOWN.computeIfAbsent(List.of(family, size), key -> compute(family, size));
  }

  /** Rejects a domain in which Gauss nodes cannot be run. */
  static void requireRunnable(Setup setup, String name) {
    Domain domain = setup.problem().domain();
    String remedy = "; sample with another design, and 'polynomial' will fit by least squares";
    if (domain.hasRegion()) {
      setup.reject("", name + " needs the whole box, so it cannot keep to a region" + remedy);
    }
    if (!domain.independent()) {
      setup.reject(
          "", name + " needs independent inputs, so it cannot follow a correlation" + remedy);
    }
    for (int k = 0; k < domain.dimension(); k++) {
      if (domain.axis(k).discrete()) {
        setup.reject(
            "",
            name
                + " has nodes between the "
                + (domain.axis(k).integer() ? "whole " : "")
                + "values of '"
                + domain.inputs().get(k).name()
                + "'"
                + remedy);
      }
    }
  }

  /** Christoffel's weights 1/Σψₖ² keep their relative accuracy far in a normal input's tails. */
  private static GaussRule compute(Family family, int size) {
    double[] nodes = new double[size];
    for (int i = 0; i < size / 2; i++) {
      nodes[i] = negativeRoot(family, i, size);
      nodes[size - 1 - i] = -nodes[i];
    }
    double[][] analysis = new double[size][size];
    for (int i = 0; i < size; i++) {
      double[] values = family.values(nodes[i], size - 1);
      double squares = Arrays.stream(values).map(value -> value * value).sum();
      for (int degree = 0; degree < size; degree++) {
        analysis[degree][i] = values[degree] / squares;
      }
    }
    return new GaussRule(nodes, analysis);
  }

  /** Bisects on Sturm's count of the roots of ψ_degree that lie below a point. */
  private static double negativeRoot(Family family, int index, int degree) {
    double low = -2 * Math.sqrt(degree);
    double high = 0;
    for (double x = low / 2; x > low && x < high; x = (low + high) / 2) {
      double pivot = -x;
      int below = 0;
      for (int k = 1; k < degree; k++) {
        pivot = -x - family.coupling(k) * family.coupling(k) / pivot;
        below += pivot < 0 ? 1 : 0;
      }
      low = below > index ? low : x;
      high = below > index ? x : high;
    }
    return low;
  }
}
