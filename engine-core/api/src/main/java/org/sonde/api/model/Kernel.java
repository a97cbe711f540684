package org.sonde.api.model;

import java.util.List;
import java.util.OptionalDouble;

/** A family of correlation functions, with whatever the user has fixed. */
public interface Kernel {
  /** The extension point for kernels. */
  interface Factory<O extends Record> extends org.sonde.api.Factory<O, Kernel> {}

  /**
   * A number to fit, on a scale where steps of 1 are moderate, such as a length's logarithm.
   *
   * @param typical the centre of its prior, a Student t with four degrees of freedom, and the first
   *     start
   * @param spread the scale of that prior below its centre
   * @param spreadAbove its scale above the centre
   */
  record Hyperparameter(
      String name, double lower, double upper, double typical, double spread, double spreadAbove) {
    /** With a symmetric prior. */
    public Hyperparameter(String name, double lower, double upper, double typical, double spread) {
      this(name, lower, upper, typical, spread, spread);
    }
  }

  /** The numbers left to fit. */
  List<Hyperparameter> free();

  /** The process variance in the output's units squared, if the user fixed it. */
  OptionalDouble variance();

  /** The member of the family with these values of {@link #free}. */
  Correlation at(double[] values);

  /**
   * The families that a fit chooses among by its criterion. The first is the default, which another
   * must clearly beat.
   */
  default List<Kernel> alternatives() {
    return List.of(this);
  }
}
