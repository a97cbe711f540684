package org.sonde.engine.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonde.api.model.CurvePosterior;
import org.sonde.api.model.CurvePrediction;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Transform;
import org.sonde.numerics.algebra.Matrix;

/** Predicts a curve at fixed positions. */
final class CurveValues implements CurvePosterior.Values {
  private final CurveModel model;
  private final List<Posterior> parts;
  private final Smoothers smoothers;
  private final Loadings loadings;
  private @Nullable Matrix correlation;

  CurveValues(CurveModel model, List<Posterior> parts, Smoothers smoothers, Loadings loadings) {
    this.model = model;
    this.parts = parts;
    this.smoothers = smoothers;
    this.loadings = loadings;
  }

  @Override
  public double[][] means(double[][] points) {
    if (points.length == 0 || model.data().transform() != Transform.NONE) {
      return predict(points).stream().map(CurvePrediction::means).toArray(double[][]::new);
    }
    return means(
        points,
        parts.stream().limit(model.reduced().size()).map(part -> part.means(points)).toList());
  }

  @Override
  public List<CurvePrediction> predict(double[][] points) {
    if (points.length == 0) {
      return List.of();
    }
    List<Prediction> beliefs = parts.stream().map(part -> part.predict(points)).toList();
    List<double[]> variances =
        new ArrayList<>(beliefs.stream().map(Prediction::variances).toList());
    List<double[]> noises =
        new ArrayList<>(parts.stream().map(part -> part.noise(points)).toList());
    int size = model.reduced().size();
    if (!smoothers.sketched()) {
      variances.set(size, Arrays.stream(points).mapToDouble(point -> 1).toArray());
      noises.set(size, new double[points.length]);
    }
    double[][] means = means(points, beliefs.stream().limit(size).map(Prediction::means).toList());
    Matrix spread = Rows.of(variances, points.length).transposed().times(loadings.variances());
    Matrix noise = Rows.of(noises, points.length).transposed().times(loadings.variances());
    return IntStream.range(0, points.length)
        .<CurvePrediction>mapToObj(
            i ->
                new CurveMoments(
                    means[i],
                    spread.row(i),
                    noise.row(i),
                    model.data().transform(),
                    this::correlation))
        .toList();
  }

  private double[][] means(double[][] points, List<double[]> predicted) {
    Matrix ofRemainders = smoothers.ofRemainders().at(points);
    Matrix ofCurves = smoothers.ofCurves().at(points);
    int runs = ofCurves.columns();
    Matrix weights = Matrix.zeros(points.length, loadings.means().rows());
    for (int i = 0; i < points.length; i++) {
      for (int k = 0; k < predicted.size(); k++) {
        weights.set(i, k, predicted.get(k)[i] - model.reduced().offset(k));
      }
      int start = i * weights.columns() + predicted.size();
      System.arraycopy(ofRemainders.data(), i * runs, weights.data(), start, runs);
      System.arraycopy(ofCurves.data(), i * runs, weights.data(), start + runs, runs);
    }
    Matrix offCentre = weights.times(loadings.means());
    double[][] means = new double[points.length][loadings.centre().length];
    for (int i = 0; i < points.length; i++) {
      int row = i;
      Arrays.setAll(means[i], j -> loadings.centre()[j] + offCentre.get(row, j));
    }
    return means;
  }

  private synchronized Matrix correlation() {
    if (correlation == null) {
      correlation = ErrorCorrelation.factors(loadings.errors());
    }
    return correlation;
  }
}
