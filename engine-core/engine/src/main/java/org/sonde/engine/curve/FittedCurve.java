package org.sonde.engine.curve;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.sonde.api.model.Averaged;
import org.sonde.api.model.Covariances;
import org.sonde.api.model.CurvePosterior;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Levelled;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Slope;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Site;

/**
 * A curve's posterior at one level. As that of a number, it is its hardest part.
 *
 * @param parts the model's, or a view of each
 * @param sketches the same view of the last of them, but without pending runs
 */
record FittedCurve(
    CurveModel model, List<Posterior> parts, List<Posterior> sketches, int shownLevel)
    implements CurvePosterior, Averaged, Levelled {

  FittedCurve(CurveModel model) {
    this(
        model,
        model.parts(),
        model.parts().subList(model.reduced().size(), model.parts().size()),
        model.surrogate().problem().topLevel());
  }

  @Override
  public <T> Optional<T> capability(Class<T> type) {
    if (!type.isInstance(this)) {
      return hardest().capability(type);
    }
    boolean able =
        !Joint.class.isAssignableFrom(type)
            || parts.stream().allMatch(part -> part.capability(type).isPresent());
    return able ? Optional.of(type.cast(this)) : Optional.empty();
  }

  @Override
  public double[] grid() {
    return model.data().grid();
  }

  @Override
  public Values at(double[] positions) {
    return new CurveValues(
        model,
        parts,
        Smoothers.of(sketches, model.data(), shownLevel),
        model.loadings().at(grid(), positions));
  }

  @Override
  public Surrogate surrogate() {
    return model.surrogate();
  }

  @Override
  public Optional<Posterior> update(Observations more) {
    return model.update(more).map(FittedCurve::new);
  }

  /** Those of the whole curve's sketch. One of a single value would be taken for the curve's. */
  @Override
  public List<String> warnings() {
    return parts.get(parts.size() - 1).warnings();
  }

  @Override
  public List<String> notes() {
    return parts.get(parts.size() - 1).notes();
  }

  /** None, since each part has models of its own. */
  @Override
  public List<Member> members() {
    return List.of();
  }

  @Override
  public Posterior leading() {
    return each(Averaged::leadingOf, shownLevel);
  }

  @Override
  public Levelled given(List<Site> pending) {
    return new FittedCurve(
        model,
        parts.stream()
            .<Posterior>map(part -> part.capability(Joint.class).orElseThrow().given(pending))
            .toList(),
        sketches,
        shownLevel);
  }

  @Override
  public Joint level(int level) {
    return each(part -> levelled(part).level(level), level);
  }

  @Override
  public Observations observations() {
    return hardest().observations();
  }

  @Override
  public Prediction predict(double[][] points) {
    return hardest().predict(points);
  }

  @Override
  public double[] means(double[][] points) {
    return hardest().means(points);
  }

  @Override
  public Slope slope(double[] point) {
    return hardest().slope(point);
  }

  @Override
  public double[] noise(double[][] points) {
    return hardest().noise(points);
  }

  @Override
  public boolean noisy() {
    return hardest().noisy();
  }

  @Override
  public boolean stochastic() {
    return hardest().stochastic();
  }

  @Override
  public Prediction leaveOneOut() {
    return hardest().leaveOneOut();
  }

  @Override
  public Covariances covariancesWith(double[][] anchors) {
    return hardest().capability(Joint.class).orElseThrow().covariancesWith(anchors);
  }

  @Override
  public Covariances covariancesWith(double[][] topAnchors, int level) {
    return levelled(hardest()).covariancesWith(topAnchors, level);
  }

  @Override
  public double[] covarianceWithTop(double[][] points, int level) {
    return levelled(hardest()).covarianceWithTop(points, level);
  }

  @Override
  public double trust() {
    return levelled(hardest()).trust();
  }

  private Posterior hardest() {
    return parts.get(model.hardest());
  }

  private FittedCurve each(UnaryOperator<Posterior> view, int level) {
    return new FittedCurve(
        model, parts.stream().map(view).toList(), sketches.stream().map(view).toList(), level);
  }

  private static Levelled levelled(Posterior part) {
    return part.capability(Levelled.class).orElseThrow();
  }
}
