package org.sonde.multilevel.allocation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.api.choice.Score;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Spectral;
import org.sonde.multilevel.RecursivePosterior;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Points;

/**
 * The top level's variance, with each part's raised by its squared, standardised leave-one-out
 * error at the nearest of its runs.
 */
final class AdjustedVariance implements Score {
  private final RecursivePosterior recursive;
  private final List<Kriging> parts;
  private final List<double[]> surprises;

  AdjustedVariance(RecursivePosterior recursive) {
    this.recursive = recursive;
    parts = recursive.parts();
    surprises = parts.stream().map(Levels::surprises).toList();
  }

  @Override
  public double[] at(double[][] points) {
    RecursivePosterior.Loadings loadings = recursive.loadings(points);
    double[] sums = new double[points.length];
    for (int level = 0; level < parts.size(); level++) {
      Lanes.addScaled(1, ofPart(loadings, level), 0, sums, sums.length);
    }
    return sums;
  }

  /**
   * The average variance that runs up to a level remove: each part's, times the volume it reaches.
   */
  double removed(double[] point, int upTo) {
    RecursivePosterior.Loadings loadings = recursive.loadings(new double[][] {point});
    return IntStream.rangeClosed(0, upTo)
        .mapToDouble(level -> ofPart(loadings, level)[0] * volume(parts.get(level)))
        .sum();
  }

  /** w² σ² (1 + surprise), where w is how much of the part is in the top level. */
  private double[] ofPart(RecursivePosterior.Loadings loadings, int level) {
    double[][] inputs = loadings.inputs().get(level);
    double[] weights = loadings.weights().get(level);
    double[] variances = parts.get(level).predict(inputs).variances();
    Arrays.setAll(
        variances,
        i -> Math.pow(weights[i], 2) * variances[i] * (1 + nearestSurprise(level, inputs[i])));
    return variances;
  }

  private double nearestSurprise(int level, double[] input) {
    double[][] runs = parts.get(level).observations().points();
    return IntStream.range(0, runs.length)
        .boxed()
        .min(Comparator.comparingDouble(run -> Points.squaredDistance(runs[run], input)))
        .map(run -> surprises.get(level)[run])
        .orElse(0.0);
  }

  /** The share of the inputs that a run informs; all of them if the kernel does not tell. */
  private static double volume(Kriging part) {
    double[] reach =
        part.correlation().capability(Spectral.class).map(Spectral::reach).orElse(new double[0]);
    return Arrays.stream(reach).reduce(1, (volume, length) -> volume * Math.min(1, length));
  }
}
