package org.sonde.kriging.average;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.sonde.api.model.Averaged;
import org.sonde.api.model.LinearSmoother;
import org.sonde.api.model.Posterior;
import org.sonde.numerics.Lanes;

/** The weights that a mixture's mean gives its observations. */
record MixedSmoother(List<Averaged.Member> members, List<LinearSmoother> parts)
    implements LinearSmoother {

  /** Empty if a part is not linear in them, as one on a log scale is not. */
  static Optional<MixedSmoother> of(List<Averaged.Member> members, List<Posterior> parts) {
    List<LinearSmoother> linear =
        parts.stream().flatMap(part -> part.capability(LinearSmoother.class).stream()).toList();
    return linear.size() < parts.size()
        ? Optional.empty()
        : Optional.of(new MixedSmoother(members, linear));
  }

  @Override
  public double[] weights(double[][] points) {
    return average(part -> part.weights(points));
  }

  @Override
  public double[] weightsWithout(int[] observations) {
    return average(part -> part.weightsWithout(observations));
  }

  private double[] average(Function<LinearSmoother, double[]> weights) {
    double[] sums = weights.apply(parts.get(0));
    Lanes.scale(members.get(0).weight(), sums, sums.length);
    for (int m = 1; m < parts.size(); m++) {
      Lanes.addScaled(members.get(m).weight(), weights.apply(parts.get(m)), 0, sums, sums.length);
    }
    return sums;
  }
}
