package org.sonde.kriging.average;

import java.util.List;
import java.util.Optional;
import org.sonde.api.model.Averaged;
import org.sonde.api.model.Band;
import org.sonde.api.model.Covariances;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Levelled;
import org.sonde.api.model.LinearSmoother;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Slope;
import org.sonde.api.model.Transformed;
import org.sonde.api.problem.Site;
import org.sonde.numerics.Lanes;

/**
 * Either the cheaper levels bear on the top as some models have it, or they have nothing to do with
 * it and others, of the top level alone, are right.
 */
final class Hedge implements Averaged, Levelled {
  private final Mixture levelled;
  private final Optional<Mixture> alone;
  private final double trust;
  private final int top;
  private final Mixture both;

  /**
   * A hedge in which the levelled models weigh so much.
   *
   * @param alone empty to choose runs by, which the levelled models must do even when they trail
   */
  Hedge(Mixture levelled, Optional<Mixture> alone, double trust, int top) {
    this.levelled = levelled;
    this.alone = alone;
    this.trust = trust;
    this.top = top;
    both = alone.map(other -> levelled.blended(trust, other)).orElse(levelled);
  }

  @Override
  public <T> Optional<T> capability(Class<T> type) {
    return type == Transformed.class || type == LinearSmoother.class
        ? both.capability(type)
        : Averaged.super.capability(type);
  }

  @Override
  public double trust() {
    return trust;
  }

  @Override
  public List<Member> members() {
    return both.members();
  }

  @Override
  public Posterior leading() {
    return new Hedge(levelled.leading(), Optional.empty(), trust, top);
  }

  @Override
  public Observations observations() {
    return levelled.observations();
  }

  @Override
  public Prediction predict(double[][] points) {
    return both.predict(points);
  }

  @Override
  public double[] means(double[][] points) {
    return both.means(points);
  }

  @Override
  public Slope slope(double[] point) {
    return both.slope(point);
  }

  @Override
  public double[] noise(double[][] points) {
    return both.noise(points);
  }

  @Override
  public Band band(double[][] points) {
    return both.band(points);
  }

  @Override
  public boolean noisy() {
    return both.noisy();
  }

  @Override
  public boolean stochastic() {
    return both.stochastic();
  }

  @Override
  public Prediction leaveOneOut() {
    return both.leaveOneOut();
  }

  @Override
  public List<String> warnings() {
    return both.warnings();
  }

  @Override
  public Optional<Posterior> update(Observations more) {
    Optional<Mixture> rest = alone.flatMap(other -> other.updated(more));
    return levelled
        .updated(more)
        .filter(unused -> rest.isPresent() == alone.isPresent())
        .map(updated -> new Hedge(updated, rest, trust, top));
  }

  @Override
  public Hedge given(List<Site> pending) {
    return new Hedge(levelled.given(pending), alone.map(other -> other.given(pending)), trust, top);
  }

  @Override
  public Joint level(int level) {
    return level == top ? both : levelled.level(level);
  }

  @Override
  public Covariances covariancesWith(double[][] anchors) {
    return both.covariancesWith(anchors);
  }

  @Override
  public Covariances covariancesWith(double[][] topAnchors, int level) {
    if (alone.isEmpty()) {
      return levelled.covariancesWith(topAnchors, level);
    } else if (level == top) {
      return both.covariancesWith(topAnchors);
    }
    Covariances trusted = levelled.covariancesWith(topAnchors, level);
    return points -> discounted(trusted.at(points));
  }

  @Override
  public double[] covarianceWithTop(double[][] points, int level) {
    return level == top
        ? both.predict(points).variances()
        : discounted(levelled.covarianceWithTop(points, level));
  }

  private double[] discounted(double[] covariances) {
    Lanes.scale(alone.isPresent() ? trust : 1, covariances, covariances.length);
    return covariances;
  }
}
