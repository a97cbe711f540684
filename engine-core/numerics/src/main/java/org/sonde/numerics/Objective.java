package org.sonde.numerics;

/** A function to minimise. */
@FunctionalInterface
public interface Objective {
  /** Returns the value and sets the gradient. Infinity marks a point that is not allowed. */
  double evaluate(double[] x, double[] gradient);
}
