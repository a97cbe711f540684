package org.sonde.api.model;

import java.util.List;
import org.sonde.api.problem.Site;

/** A posterior that knows how its values at different points vary together. */
public interface Joint extends Posterior {
  /** Prepares covariances with fixed points, such as quadrature nodes. */
  Covariances covariancesWith(double[][] anchors);

  /** As if the runs had returned their predicted means: the means stay and the variances fall. */
  Joint given(List<Site> pending);
}
