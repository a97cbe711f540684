package org.sonde.polynomial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sonde.api.model.Anova;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Prediction;

/**
 * A polynomial with an error estimate. It has no covariances, so it is not {@link Joint}.
 *
 * @param atTopLevel false if a cheaper level stands in because the top one has no runs
 */
record PolynomialPosterior(
    Observations observations, Approximation approximation, boolean atTopLevel) implements Anova {
  @Override
  public Prediction predict(double[][] points) {
    double unknownLevel = atTopLevel ? 0 : variance();
    return new Prediction(
        means(points),
        Arrays.stream(points)
            .mapToDouble(approximation.squaredError())
            .map(v -> v + unknownLevel)
            .toArray());
  }

  @Override
  public double[] means(double[][] points) {
    return Arrays.stream(points).mapToDouble(expansion()::at).toArray();
  }

  @Override
  public double[] noise(double[][] points) {
    return new double[points.length];
  }

  @Override
  public boolean noisy() {
    return false;
  }

  @Override
  public Prediction leaveOneOut() {
    return atTopLevel
        ? approximation.heldOut().get()
        : new Prediction(new double[0], new double[0]);
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(approximation.notes());
    if (!atTopLevel) {
      warnings.add(
          "No top-level run gave '%s', so its polynomial follows a cheaper level."
              .formatted(observations.output()));
    }
    return warnings;
  }

  @Override
  public double average() {
    return expansion().average();
  }

  @Override
  public double variance() {
    return expansion().variance();
  }

  @Override
  public double firstOrderVariance(int input) {
    return expansion().energy(term -> term.get(input) > 0 && term.get(input) == term.total());
  }

  @Override
  public double totalVariance(int input) {
    return expansion().energy(term -> term.get(input) > 0);
  }

  @Override
  public double mainEffect(int input, double value) {
    double[] point = new double[observations.points()[0].length];
    point[input] = value;
    return expansion().partAt(point, term -> term.get(input) == term.total());
  }

  private Expansion expansion() {
    return approximation.expansion();
  }
}
