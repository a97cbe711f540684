package org.sonde.numerics;

/**
 * Loops over the first {@code count} entries of rows, in vector lanes where that pays. Which path
 * an entry takes depends only on the count, so the bits never depend on the JIT compiler.
 */
public final class Lanes {
  /** Exponentials stop here, before their products turn subnormal and slow. */
  static final double LEAST_EXPONENT = -120;

  /** Vector code is very slow until compiled, which short rows never repay. */
  private static final int SHORTEST_VECTOR_ROW = 64;

  private static final ScalarLoops SCALAR = new ScalarLoops();

  private Lanes() {}

  private static final class Wide {
    static final Loops LOOPS = VectorModule.available() ? new VectorLoops() : SCALAR;
  }

  /** {@code scalar}, or {@code vector} with the number of lanes. */
  public static String path() {
    return Wide.LOOPS.width() == 1 ? "scalar" : "vector-" + Wide.LOOPS.width();
  }

  /** sums += (column − x)². */
  public static void addSquaredDifferences(double[] column, double x, double[] sums, int count) {
    int split = split(count);
    if (split > 0) {
      Wide.LOOPS.addSquaredDifferences(column, x, sums, 0, split);
    }
    SCALAR.addSquaredDifferences(column, x, sums, split, count);
  }

  /** row = exp(factor · row), for exponents up to 700. Those below −120 count as −120. */
  public static void exp(double factor, double[] row, int count) {
    int split = split(count);
    if (split > 0) {
      Wide.LOOPS.exp(factor, row, 0, split);
    }
    SCALAR.exp(factor, row, split, count);
  }

  /** row = (c₀ + c₁s + c₂s² + c₃s³) exp(−s), where s = √(factor · row). */
  public static void dampedCubic(double factor, double[] cubic, double[] row, int count) {
    int split = split(count);
    if (split > 0) {
      Wide.LOOPS.dampedCubic(factor, cubic, row, 0, split);
    }
    SCALAR.dampedCubic(factor, cubic, row, split, count);
  }

  /** row *= factor. */
  public static void scale(double factor, double[] row, int count) {
    int split = split(count);
    if (split > 0) {
      Wide.LOOPS.scale(factor, row, 0, split);
    }
    SCALAR.scale(factor, row, split, count);
  }

  /** row *= factors. */
  public static void multiply(double[] factors, double[] row, int count) {
    int split = split(count);
    if (split > 0) {
      Wide.LOOPS.multiply(factors, row, 0, split);
    }
    SCALAR.multiply(factors, row, split, count);
  }

  /** row += factor · source, reading the source from an offset. */
  public static void addScaled(
      double factor, double[] source, int offset, double[] row, int count) {
    int split = split(count);
    if (split > 0) {
      Wide.LOOPS.addScaled(factor, source, offset, row, 0, split);
    }
    SCALAR.addScaled(factor, source, offset, row, split, count);
  }

  /** Σ a · b, reading a from an offset. */
  public static double dot(double[] a, int offset, double[] b, int count) {
    int split = split(count);
    double head = split > 0 ? Wide.LOOPS.dot(a, offset, b, 0, split) : 0;
    return head + SCALAR.dot(a, offset, b, split, count);
  }

  /** Σ a · b over all of a. */
  public static double dot(double[] a, double[] b) {
    return dot(a, 0, b, a.length);
  }

  /** Σ weights · (column − x). */
  public static double weightedDifferences(double[] column, double x, double[] weights, int count) {
    int split = split(count);
    double head = split > 0 ? Wide.LOOPS.weightedDifferences(column, x, weights, 0, split) : 0;
    return head + SCALAR.weightedDifferences(column, x, weights, split, count);
  }

  /** Σ weights · (column − x)². */
  public static double weightedSquaredDifferences(
      double[] column, double x, double[] weights, int count) {
    int split = split(count);
    double head =
        split > 0 ? Wide.LOOPS.weightedSquaredDifferences(column, x, weights, 0, split) : 0;
    return head + SCALAR.weightedSquaredDifferences(column, x, weights, split, count);
  }

  private static int split(int count) {
    return count < SHORTEST_VECTOR_ROW ? 0 : count & -Wide.LOOPS.width();
  }
}
