package org.sonde.numerics;

import java.util.Arrays;
import org.sonde.numerics.algebra.Matrix;

/**
 * Minimises in a box by projected BFGS. Variables pressed against a bound are held there, and the
 * others follow a dense estimate of the inverse Hessian.
 *
 * @param tolerance it stops once two successive steps have gained less than this, and the quadratic
 *     model predicts no more
 * @param evaluations the most calls of the objective
 * @param longestStep the furthest that any variable moves in one step
 */
public record BoundedQuasiNewton(
    double[] lower, double[] upper, double tolerance, int evaluations, double longestStep) {
  /** Armijo's constant: a step must achieve this share of the decrease that its slope predicts. */
  private static final double SUFFICIENT_DECREASE = 1e-4;

  private static final int MOST_BACKTRACKS = 12;

  /** The best point found, with the estimate of the inverse Hessian there. */
  public record Minimum(double[] x, double value, Matrix inverseHessian) {}

  /** Starts with a step along the gradient that moves no variable further than the first step. */
  public Minimum minimise(Objective objective, double[] start, double firstStep) {
    return new Descent(objective, start).fromGradient(firstStep);
  }

  /** Starts with the curvature learned on a similar problem. */
  public Minimum minimise(Objective objective, double[] start, Matrix inverseHessian) {
    int n = start.length;
    return new Descent(objective, start)
        .run(new Matrix(n, n, inverseHessian.data().clone()), false);
  }

  private final class Descent {
    private final Objective objective;
    private final int size;
    private double[] x;
    private double[] gradient;
    private double value;
    private int calls = 1;

    Descent(Objective objective, double[] start) {
      this.objective = objective;
      size = start.length;
      x = new double[size];
      Arrays.setAll(x, i -> clamp(i, start[i]));
      gradient = new double[size];
      value = objective.evaluate(x, gradient);
    }

    Minimum fromGradient(double firstStep) {
      double steepest = largest(masked(gradient));
      return run(identity(steepest > 0 ? firstStep / steepest : 1), true);
    }

    Minimum run(Matrix start, boolean guessed) {
      Matrix inverse = start;
      boolean rescale = guessed;
      int smallSteps = guessed ? 0 : 1;
      while (calls < evaluations && Double.isFinite(value)) {
        double[] direction = masked(inverse.times(masked(gradient)));
        double predicted = Lanes.dot(direction, gradient);
        if (!(predicted > 0) || (smallSteps >= 2 && predicted < 2 * tolerance)) {
          break;
        }
        double[] oldX = x;
        double[] oldGradient = gradient;
        double oldValue = value;
        if (!stepAgainst(direction)) {
          // The projection can spoil a quasi-Newton direction, but never the gradient's.
          if (rescale || predicted < tolerance) {
            break;
          }
          inverse =
              identity(0.1 * Math.min(longestStep, largest(direction)) / largest(masked(gradient)));
          rescale = true;
          continue;
        }
        smallSteps = oldValue - value < tolerance ? smallSteps + 1 : 0;
        double[] step = difference(x, oldX);
        double[] change = difference(gradient, oldGradient);
        Arrays.setAll(change, i -> step[i] == 0 ? 0 : change[i]);
        double curvature = Lanes.dot(step, change);
        if (curvature > 1e-8 * Math.sqrt(Lanes.dot(step, step) * Lanes.dot(change, change))) {
          inverse = rescale ? identity(curvature / Lanes.dot(change, change)) : inverse;
          rescale = false;
          update(inverse, step, change, curvature);
        } else if (largest(step) < 0.5 * longestStep) {
          // No positive curvature along the step, so skip the BFGS update and lengthen the steps.
          Lanes.scale(3, inverse.data(), size * size);
        }
      }
      return new Minimum(x, value, inverse);
    }

    private boolean stepAgainst(double[] direction) {
      double length = Math.min(1, longestStep / largest(direction));
      for (int tries = 0; tries < MOST_BACKTRACKS && calls < evaluations; tries++) {
        double[] trial = new double[size];
        for (int i = 0; i < size; i++) {
          trial[i] = clamp(i, x[i] - length * direction[i]);
        }
        double slope = Lanes.dot(difference(trial, x), gradient);
        double shrink = 0.25;
        if (slope < 0) {
          if (tries > 1 && -slope < 0.1 * tolerance) {
            return false;
          }
          double[] trialGradient = new double[size];
          double trialValue = objective.evaluate(trial, trialGradient);
          calls++;
          if (trialValue <= value + SUFFICIENT_DECREASE * slope
              && Double.isFinite(largest(trialGradient))) {
            x = trial;
            gradient = trialGradient;
            value = trialValue;
            return true;
          }
          if (Double.isFinite(trialValue)) {
            shrink = Math.max(0.1, Math.min(0.5, -slope / (2 * (trialValue - value - slope))));
          }
        }
        length *= shrink;
      }
      return false;
    }

    private void update(Matrix inverse, double[] step, double[] change, double curvature) {
      double[] image = inverse.times(change);
      double outer = (1 + Lanes.dot(change, image) / curvature) / curvature;
      for (int i = 0; i < size; i++) {
        double alongStep = outer * step[i] - image[i] / curvature;
        double alongImage = step[i] / curvature;
        for (int j = 0; j < size; j++) {
          inverse.data()[i * size + j] += alongStep * step[j] - alongImage * image[j];
        }
      }
    }

    /** The vector with zeros where the gradient presses a variable against its bound. */
    private double[] masked(double[] vector) {
      double[] result = vector.clone();
      for (int i = 0; i < size; i++) {
        if ((x[i] <= lower[i] && gradient[i] >= 0) || (x[i] >= upper[i] && gradient[i] <= 0)) {
          result[i] = 0;
        }
      }
      return result;
    }

    private Matrix identity(double scale) {
      Matrix matrix = Matrix.zeros(size, size);
      for (int i = 0; i < size; i++) {
        matrix.set(i, i, scale);
      }
      return matrix;
    }

    private double clamp(int i, double coordinate) {
      return Math.max(lower[i], Math.min(upper[i], coordinate));
    }
  }

  private static double[] difference(double[] a, double[] b) {
    double[] result = a.clone();
    Lanes.addScaled(-1, b, 0, result, result.length);
    return result;
  }

  private static double largest(double[] vector) {
    double largest = 0;
    for (double entry : vector) {
      largest = Math.max(largest, Math.abs(entry));
    }
    return largest;
  }
}
