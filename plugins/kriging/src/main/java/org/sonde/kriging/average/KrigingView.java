package org.sonde.kriging.average;

import java.util.List;
import org.sonde.api.model.Correlation;
import org.sonde.api.model.Covariances;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Slope;
import org.sonde.api.problem.Site;

/** An average's means with the covariances of one plain process, for methods that need a kernel. */
record KrigingView(Posterior average, Kriging process) implements Kriging {
  @Override
  public Observations observations() {
    return average.observations();
  }

  @Override
  public Prediction predict(double[][] points) {
    return new Prediction(average.means(points), process.predict(points).variances());
  }

  @Override
  public double[] means(double[][] points) {
    return average.means(points);
  }

  @Override
  public Slope slope(double[] point) {
    Slope mean = average.slope(point);
    Slope spread = process.slope(point);
    return new Slope(
        mean.mean(), spread.variance(), mean.meanGradient(), spread.varianceGradient());
  }

  @Override
  public double[] noise(double[][] points) {
    return process.noise(points);
  }

  @Override
  public boolean noisy() {
    return process.noisy();
  }

  @Override
  public boolean stochastic() {
    return process.stochastic();
  }

  @Override
  public Prediction leaveOneOut() {
    return new Prediction(average.leaveOneOut().means(), process.leaveOneOut().variances());
  }

  @Override
  public List<String> warnings() {
    return average.warnings();
  }

  @Override
  public Covariances covariancesWith(double[][] anchors) {
    return process.covariancesWith(anchors);
  }

  @Override
  public Kriging given(List<Site> pending) {
    return new KrigingView(average, process.given(pending));
  }

  @Override
  public Correlation correlation() {
    return process.correlation();
  }

  @Override
  public double processVariance() {
    return process.processVariance();
  }

  @Override
  public double[][] sites() {
    return process.sites();
  }

  @Override
  public int trendTerms() {
    return process.trendTerms();
  }

  @Override
  public double[] expansion(double[][] points) {
    return process.expansion(points);
  }

  @Override
  public double[] expansionGradient(double[] point, double[] coefficients) {
    return process.expansionGradient(point, coefficients);
  }
}
