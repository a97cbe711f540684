package org.sonde.multilevel.allocation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.api.choice.Score;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Residuals;
import org.sonde.api.model.Spectral;
import org.sonde.multilevel.RecursivePosterior;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Points;

/**
 * Le Gratiet's adjusted variance: the top level's variance, with each part's multiplied by 1 + e²,
 * where e is the standardised leave-one-out residual of that part's nearest run.
 */
final class AdjustedVariance implements Score {
  private final RecursivePosterior recursive;
  private final List<Kriging> parts;
  private final List<double[]> squaredResiduals;

  AdjustedVariance(RecursivePosterior recursive) {
    this.recursive = recursive;
    parts = recursive.parts();
    squaredResiduals =
        parts.stream().map(part -> Residuals.leaveOneOut(part, 0).standardisedSquares()).toList();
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
   * About how much integrated variance runs at the point remove, from the cheapest level up to this
   * one: each part's variance times the volume that it is correlated over.
   */
  double removed(double[] point, int upTo) {
    RecursivePosterior.Loadings loadings = recursive.loadings(new double[][] {point});
    return IntStream.rangeClosed(0, upTo)
        .mapToDouble(level -> ofPart(loadings, level)[0] * volume(parts.get(level)))
        .sum();
  }

  /** w² σ² (1 + e²), where w is the part's coefficient in the top level. */
  private double[] ofPart(RecursivePosterior.Loadings loadings, int level) {
    double[][] inputs = loadings.inputs().get(level);
    double[] weights = loadings.weights().get(level);
    double[] variances = parts.get(level).predict(inputs).variances();
    Arrays.setAll(
        variances,
        i ->
            Math.pow(weights[i], 2)
                * variances[i]
                * (1 + nearestSquaredResidual(level, inputs[i])));
    return variances;
  }

  private double nearestSquaredResidual(int level, double[] input) {
    double[][] runs = parts.get(level).observations().points();
    return IntStream.range(0, runs.length)
        .boxed()
        .min(Comparator.comparingDouble(run -> Points.squaredDistance(runs[run], input)))
        .map(run -> squaredResiduals.get(level)[run])
        .orElse(0.0);
  }

  /**
   * The share of the domain that is correlated with a run; 1 if the kernel does not give its range.
   */
  private static double volume(Kriging part) {
    double[] halfWidths =
        part.correlation().capability(Spectral.class).map(Spectral::reach).orElse(new double[0]);
    return Arrays.stream(halfWidths).reduce(1, (volume, length) -> volume * Math.min(1, length));
  }
}
