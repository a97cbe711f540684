package org.sonde.kriging.kernel;

/**
 * A change of one input's scale: u = log(1 + x tanh t) / t between −1 and 1, and straight beyond.
 * Its slope at −1 is e^(2t) times that at 1. So t = 0 changes nothing, and a positive input's own
 * logarithm is among the others.
 */
final class InputWarp {
  /** Below this t the closed forms cancel, and their series stand in. */
  private static final double SLIGHT = 1e-4;

  private final double strength;
  private final double reach;
  private final double tanh;

  /**
   * A warp with this t.
   *
   * @param reach the scaled coordinate that stands for 1
   */
  InputWarp(double strength, double reach) {
    this.strength = strength;
    this.reach = reach;
    tanh = Math.tanh(strength);
  }

  double at(double scaled) {
    double x = inside(scaled);
    double u =
        slight()
            ? x - strength * x * x / 2 + strength * strength * x * (x * x - 1) / 3
            : Math.log1p(tanh * x) / strength;
    return strength == 0 ? scaled : reach * u + slope(scaled) * (scaled - reach * x);
  }

  /** The derivative in the coordinate. */
  double slope(double scaled) {
    return (strength == 0 ? 1 : tanh / strength) / (1 + tanh * inside(scaled));
  }

  /** The derivative in t. */
  double byStrength(double scaled) {
    double x = inside(scaled);
    double beyond = scaled - reach * x;
    if (slight()) {
      return -reach * x * x / 2 - x * beyond;
    }
    double base = 1 + tanh * x;
    double rate = (1 - tanh * tanh) / base;
    return (reach * (x * rate - Math.log1p(tanh * x) / strength)
            + beyond * (rate / base - slope(scaled)))
        / strength;
  }

  private boolean slight() {
    return Math.abs(strength) < SLIGHT;
  }

  private double inside(double scaled) {
    return Math.max(-1, Math.min(1, scaled / reach));
  }
}
