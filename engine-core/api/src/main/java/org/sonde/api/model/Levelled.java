package org.sonde.api.model;

import java.util.List;
import org.sonde.api.problem.Site;

/** A posterior that learns about the top level from runs at every level. */
public interface Levelled extends Joint {
  /** The posterior of the output at one level. */
  Joint level(int level);

  /** Covariances between points at the given level and anchors at the top level. */
  Covariances covariancesWith(double[][] topAnchors, int level);

  /** The covariance between the given level and the top level, at each point. */
  double[] covarianceWithTop(double[][] points, int level);

  /** How likely it is that the cheaper levels bear on the top at all, as the covariances assume. */
  default double trust() {
    return 1;
  }

  @Override
  Levelled given(List<Site> pending);
}
