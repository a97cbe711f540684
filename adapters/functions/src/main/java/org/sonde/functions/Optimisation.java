package org.sonde.functions;

import static java.lang.StrictMath.PI;
import static java.lang.StrictMath.abs;
import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sin;
import static java.lang.StrictMath.sqrt;
import static org.sonde.functions.Terms.square;
import static org.sonde.functions.Terms.sum;

/** The benchmark of Petit, Bect and Vazquez, "Relaxed Gaussian process interpolation". */
final class Optimisation {
  private Optimisation() {}

  static double ackley(double[] x) {
    double radius = sqrt(sum(x.length, k -> square(x[k])) / x.length);
    double ripple = sum(x.length, k -> cos(2 * PI * x[k])) / x.length;
    return -20 * StrictMath.expm1(-0.2 * radius) - Math.E * StrictMath.expm1(ripple - 1);
  }

  static double beale(double[] x) {
    return square(1.5 - x[0] * (1 - x[1]))
        + square(2.25 - x[0] * (1 - square(x[1])))
        + square(2.625 - x[0] * (1 - pow(x[1], 3)));
  }

  static double branin(double[] x) {
    return square(x[1] - 5.1 * square(x[0] / (2 * PI)) + 5 * x[0] / PI - 6)
        + 10 * (1 - 1 / (8 * PI)) * cos(x[0])
        + 10;
  }

  static double crossInTray(double[] x) {
    double growth = exp(abs(100 - StrictMath.hypot(x[0], x[1]) / PI));
    return -1e-4 * pow(abs(sin(x[0]) * sin(x[1]) * growth) + 1, 0.1);
  }

  static double dixonPrice(double[] x) {
    return square(x[0] - 1) + sum(x.length - 1, k -> (k + 2) * square(2 * square(x[k + 1]) - x[k]));
  }

  static double g10c6(double[] x) {
    return x[2] * x[4] - x[2] * x[7] - 2500 * x[4] + 1_250_000;
  }

  static double g10c6Log(double[] x) {
    double c = g10c6(x);
    return Math.copySign(StrictMath.log1p(abs(c)), c);
  }

  static double goldsteinPrice(double[] x) {
    // In these two variables nothing cancels near the minimum, which is then exactly 3.
    double s = x[0] + x[1] + 1;
    double t = 2 * x[0] - 3 * x[1] - 3;
    return (1 + s * s * (36 - 20 * s + 3 * s * s)) * (3 + t * t * (36 + 20 * t + 3 * t * t));
  }

  static double michalewicz(double[] x) {
    return -sum(x.length, k -> sin(x[k]) * pow(sin((k + 1) * square(x[k]) / PI), 20));
  }

  /** Perm d, β with β = 1/2. */
  static double perm(double[] x) {
    return sum(
        x.length,
        i ->
            square(
                sum(x.length, j -> (pow(j + 1, i + 1) + 0.5) * (pow(x[j] / (j + 1), i + 1) - 1))));
  }

  static double rosenbrock(double[] x) {
    return sum(x.length - 1, k -> 100 * square(x[k + 1] - square(x[k])) + square(x[k] - 1));
  }

  static double sixHumpCamel(double[] x) {
    double a = square(x[0]);
    double b = square(x[1]);
    return (4 - 2.1 * a + a * a / 3) * a + x[0] * x[1] + 4 * (b - 1) * b;
  }

  /** The paper only draws its Steep function; this one also has a wall and two shallow minima. */
  static double steep(double[] x) {
    return square(x[0] - 8)
        * (0.02 + 15 * exp(-x[0]) * square(sin(0.5 * (x[0] - 2))) + 0.5 * exp(-square(x[0] - 4)));
  }

  static double threeHumpCamel(double[] x) {
    double a = square(x[0]);
    return (2 - 1.05 * a + a * a / 6) * a + x[0] * x[1] + square(x[1]);
  }

  static double zakharov(double[] x) {
    double tilt = square(sum(x.length, k -> 0.5 * (k + 1) * x[k]));
    return sum(x.length, k -> square(x[k])) + tilt + square(tilt);
  }
}
