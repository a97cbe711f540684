package org.sonde.numerics;

import java.util.random.RandomGenerator;

/** The variation step of an evolutionary search in a box whose sides are about 2 long. */
public record Offspring(double[] lower, double[] upper, RandomGenerator random) {
  /** Steps are spread evenly in the logarithm, from this size down to a hundredth of it. */
  private static final double LONGEST_STEP = 3;

  public double[][] of(double[][] parents, int count) {
    double[][] children = new double[count][];
    for (int i = 0; i < count; i++) {
      children[i] =
          child(parents[random.nextInt(parents.length)], parents[random.nextInt(parents.length)]);
    }
    return children;
  }

  /**
   * One parent or a point between the two, with a few coordinates moved. Long steps end on the
   * bounds, where optima often lie.
   */
  private double[] child(double[] parent, double[] other) {
    double share = random.nextBoolean() ? random.nextDouble() : 0;
    double step = LONGEST_STEP * Math.pow(100, -random.nextDouble());
    int moved = random.nextInt(parent.length);
    double[] child = new double[parent.length];
    for (int k = 0; k < child.length; k++) {
      boolean moves = k == moved || random.nextInt(child.length) == 0;
      double value =
          parent[k] + share * (other[k] - parent[k]) + (moves ? step * random.nextGaussian() : 0);
      child[k] = Math.max(lower[k], Math.min(upper[k], value));
    }
    return child;
  }
}
