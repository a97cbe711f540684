package org.sonde.numerics;

/** The loops of {@link Lanes}, over the indices from {@code from} up to {@code to}. */
interface Loops {
  int width();

  void addSquaredDifferences(double[] column, double x, double[] sums, int from, int to);

  void exp(double factor, double[] row, int from, int to);

  void dampedCubic(double factor, double[] cubic, double[] row, int from, int to);

  void scale(double factor, double[] row, int from, int to);

  void multiply(double[] factors, double[] row, int from, int to);

  void addScaled(double factor, double[] source, int offset, double[] row, int from, int to);

  double dot(double[] a, int offset, double[] b, int from, int to);

  double weightedDifferences(double[] column, double x, double[] weights, int from, int to);

  double weightedSquaredDifferences(double[] column, double x, double[] weights, int from, int to);
}
