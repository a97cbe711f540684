package org.sonde.api.model;

import java.util.List;
import org.sonde.api.problem.Site;

/** A posterior that gives covariances between points, as well as variances. */
public interface Joint extends Posterior {
  /** Prepares covariances with fixed points, such as quadrature nodes. */
  Covariances covariancesWith(double[][] anchors);

  /**
   * The kriging believer: conditioned on the runs as if they had returned their predicted means.
   * The means stay, and the variances fall.
   */
  Joint given(List<Site> pending);
}
