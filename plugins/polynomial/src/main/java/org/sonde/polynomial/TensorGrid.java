package org.sonde.polynomial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The product of one Gauss rule for each input. A rule of m nodes keeps degrees below m
 * orthonormal, so projecting on just those has no internal aliasing.
 *
 * @param degrees by input, the highest degree, which is one less than the number of nodes
 */
record TensorGrid(List<Family> families, MultiIndex degrees) {
  List<double[]> nodes() {
    double[][] axes = new double[families.size()][];
    Arrays.setAll(axes, k -> rule(k).nodes());
    List<double[]> nodes = new ArrayList<>();
    for (MultiIndex index : degrees.box()) {
      double[] node = new double[axes.length];
      Arrays.setAll(node, k -> axes[k][index.get(k)]);
      nodes.add(node);
    }
    return nodes;
  }

  /** The pseudospectral coefficients, by sorted degrees; empty if a node has no value. */
  Optional<Map<MultiIndex, Double>> project(NodeValues known) {
    double[] values = nodes().stream().mapToDouble(known::at).toArray();
    if (Arrays.stream(values).anyMatch(Double::isNaN)) {
      return Optional.empty();
    }
    // Without its offset, a large constant would leak into every coefficient as rounding.
    double offset = values[values.length / 2];
    double[] coefficients = Arrays.stream(values).map(value -> value - offset).toArray();
    int stride = values.length;
    for (int input : degrees.active()) {
      stride /= degrees.get(input) + 1;
      coefficients = transform(coefficients, rule(input).analysis(), stride);
    }
    coefficients[0] += offset;
    Map<MultiIndex, Double> terms = new TreeMap<>();
    for (MultiIndex term : degrees.box()) {
      terms.put(term, coefficients[terms.size()]);
    }
    return Optional.of(terms);
  }

  private GaussRule rule(int input) {
    return GaussRule.of(families.get(input), degrees.get(input) + 1);
  }

  /** Applies a matrix along the axis whose entries lie a stride apart. */
  private static double[] transform(double[] values, double[][] matrix, int stride) {
    double[] result = new double[values.length];
    for (int i = 0; i < result.length; i++) {
      int row = i / stride % matrix.length;
      for (int column = 0; column < matrix.length; column++) {
        result[i] += matrix[row][column] * values[i + (column - row) * stride];
      }
    }
    return result;
  }
}
