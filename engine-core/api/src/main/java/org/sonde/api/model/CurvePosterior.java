package org.sonde.api.model;

import java.util.List;
import java.util.Optional;

/**
 * The posterior of an output that is a curve. Its other methods and capabilities are those of the
 * one component of the curve that is least well known, so a method that knows only numbers chooses
 * runs by that. Whatever {@link Joint#given}, {@link Levelled#level} and {@link Averaged#leading}
 * return is a curve's posterior too.
 */
public interface CurvePosterior extends Posterior {
  /** Empty for the posterior of a number. */
  static Optional<CurvePosterior> of(Posterior posterior) {
    return posterior.capability(CurvePosterior.class);
  }

  /** The curve at some positions. Each point costs little, however long the whole curve is. */
  interface Values {
    /** A row for each point, with the mean at each position. */
    double[][] means(double[][] points);

    /** One for each point. */
    List<CurvePrediction> predict(double[][] points);
  }

  /** The positions at which the study keeps the curve. Nobody changes the array. */
  double[] grid();

  /**
   * Prepares positions in any order, between which and the grid's the curve is straight.
   *
   * @throws IllegalArgumentException if one lies beyond the grid, with a clause for the user
   */
  Values at(double[] positions);

  /** At the whole grid. */
  default Values values() {
    return at(grid());
  }

  /** What fits such posteriors to other runs. The workflow's surrogate fits only numbers. */
  Surrogate surrogate();
}
