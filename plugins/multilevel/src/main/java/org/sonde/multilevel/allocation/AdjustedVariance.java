package org.sonde.multilevel.allocation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.api.choice.Score;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Spectral;
import org.sonde.multilevel.Stack;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Points;

/**
 * The top level's variance, with each part's raised by its squared, standardised leave-one-out
 * error at the nearest of its runs.
 */
final class AdjustedVariance implements Score {
  private final Stack stack;
  private final List<double[]> surprises = new ArrayList<>();

  AdjustedVariance(Stack stack) {
    this.stack = stack;
    for (Kriging part : stack.parts()) {
      Prediction leftOut = part.leaveOneOut();
      double[] values = part.observations().values();
      surprises.add(
          IntStream.range(0, values.length)
              .mapToDouble(
                  i -> Math.pow(values[i] - leftOut.means()[i], 2) / leftOut.variances()[i])
              .toArray());
    }
  }

  @Override
  public double[] at(double[][] points) {
    Stack.Loadings loadings = stack.loadings(points);
    double[] sums = new double[points.length];
    for (int level = 0; level < surprises.size(); level++) {
      Lanes.addScaled(1, ofPart(loadings, level), 0, sums, sums.length);
    }
    return sums;
  }

  /**
   * The average variance that runs up to a level remove: each part's, times the volume it reaches.
   */
  double removed(double[] point, int upTo) {
    Stack.Loadings loadings = stack.loadings(new double[][] {point});
    return IntStream.rangeClosed(0, upTo)
        .mapToDouble(
            level ->
                ofPart(loadings, level)[0]
                    * stack
                        .parts()
                        .get(level)
                        .correlation()
                        .capability(Spectral.class)
                        .map(
                            kernel ->
                                Arrays.stream(kernel.reach())
                                    .reduce(1, (volume, reach) -> volume * Math.min(1, reach)))
                        .orElse(1.0))
        .sum();
  }

  private double[] ofPart(Stack.Loadings loadings, int level) {
    Kriging part = stack.parts().get(level);
    double[][] inputs = loadings.inputs().get(level);
    double[][] runs = part.observations().points();
    double[] variances = part.predict(inputs).variances();
    Arrays.setAll(
        variances,
        i -> {
          double surprise =
              IntStream.range(0, runs.length)
                  .boxed()
                  .min(
                      Comparator.comparingDouble(
                          run -> Points.squaredDistance(runs[run], inputs[i])))
                  .map(run -> surprises.get(level)[run])
                  .orElse(0.0);
          return Math.pow(loadings.weights().get(level)[i], 2) * variances[i] * (1 + surprise);
        });
    return variances;
  }
}
