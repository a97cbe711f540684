package org.sonde.api.model;

import java.util.List;
import org.sonde.api.problem.Site;

/**
 * A posterior from one Gaussian process, open to methods that work with its kernel. Its covariance
 * is k(x, t) − Σ λᵢ(t) k(x, siteᵢ) + Σ μⱼ(t) fⱼ(x), where the trend's terms f are 1, x₁, x₂, ….
 */
public interface Kriging extends Joint {
  Correlation correlation();

  /** The prior covariance k is this times the correlation, in the output's units squared. */
  double processVariance();

  /** The points that it is conditioned on, with replicates pooled and pending ones included. */
  double[][] sites();

  /** How many terms the estimated trend has: none, one, or one more than the inputs. */
  int trendTerms();

  /** A row for each point t, holding the kriging weights λ(t) and then μ(t). */
  double[] expansion(double[][] points);

  /** The gradient in the point of the dot product of its expansion with the coefficients. */
  double[] expansionGradient(double[] point, double[] coefficients);

  @Override
  Kriging given(List<Site> pending);
}
