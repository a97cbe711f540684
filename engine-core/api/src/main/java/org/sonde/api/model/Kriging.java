package org.sonde.api.model;

import java.util.List;
import org.sonde.api.problem.Site;

/** A posterior from one Gaussian process, open to methods that work with its kernel. */
public interface Kriging extends Joint {
  Correlation correlation();

  /** The prior covariance is this times the correlation, in the output's units squared. */
  double processVariance();

  /** The distinct points that it is conditioned on, pending ones included. */
  double[][] sites();

  /**
   * The kriging weights λ, trend included: a row for each point and a column for each site. With a
   * known trend, the posterior covariance is k(x, t) − Σ λᵢ(t) k(x, siteᵢ).
   */
  double[] weights(double[][] points);

  @Override
  Kriging given(List<Site> pending);
}
