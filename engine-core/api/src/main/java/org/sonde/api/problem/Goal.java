package org.sonde.api.problem;

import java.util.List;
import java.util.OptionalDouble;

/**
 * What the study is for.
 *
 * @param output the output to optimise or to compare with the threshold; else the first output
 * @param threshold present for an excursion, whose set is where the output exceeds it
 */
public record Goal(
    Kind kind, String output, OptionalDouble threshold, List<Constraint> constraints) {
  /** The kinds of goal. */
  public enum Kind {
    EMULATE,
    MINIMIZE,
    MAXIMIZE,
    EXCURSION
  }

  /** Keeps an output between two bounds, one of which may be infinite. */
  public record Constraint(String output, double lower, double upper) {
    public boolean holds(double value) {
      return value >= lower && value <= upper;
    }
  }

  public Goal {
    constraints = List.copyOf(constraints);
  }

  public boolean optimises() {
    return kind == Kind.MINIMIZE || kind == Kind.MAXIMIZE;
  }

  /** The factor that makes lower values of the output better: −1 when maximising, else 1. */
  public double sign() {
    return kind == Kind.MAXIMIZE ? -1 : 1;
  }
}
