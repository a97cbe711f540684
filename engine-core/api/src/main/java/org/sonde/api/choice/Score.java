package org.sonde.api.choice;

import java.util.Optional;
import org.sonde.api.model.Stencil;
import org.sonde.api.problem.Domain;

/** The worth of points; higher is better. It is thread-safe, and never NaN. */
public interface Score {
  double[] at(double[][] points);

  /** Returns the score and sets its gradient; by central differences unless overridden. */
  default double withGradient(double[] point, double[] gradient) {
    double[] near = at(Stencil.around(point));
    System.arraycopy(Stencil.gradient(near), 0, gradient, 0, point.length);
    return near[0];
  }

  /**
   * The logarithm, if the score is never negative and spans too many orders of magnitude for a
   * gradient search.
   */
  default Optional<Score> logarithm() {
    return Optional.empty();
  }

  /** A much cheaper score that ranks points roughly alike, for preselecting candidates. */
  default Optional<Score> screen() {
    return Optional.empty();
  }

  /** Points near which narrow peaks are likely, such as the best runs so far. */
  default double[][] hints() {
    return new double[0][];
  }

  /**
   * False if a point's score depends on the others in the batch, so that a search can only rank a
   * fixed set of candidates. The hints are then among those, even beyond the box to search.
   */
  default boolean pointwise() {
    return true;
  }

  /** This score at the {@linkplain Domain#project projection} of each point. */
  default Score projected(Domain domain) {
    return domain.hasRegion() ? new ProjectedScore(this, domain) : this;
  }
}
