package org.sonde.kriging.average;

import java.util.List;
import java.util.stream.IntStream;
import org.sonde.api.model.Averaged;
import org.sonde.api.model.Band;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Transform;
import org.sonde.api.model.Transformed;
import org.sonde.numerics.Normal;

/** The 2.5% and 97.5% quantiles of a mixture whose parts are each normal on their own scale. */
final class MixtureBand {
  /** Each halves an interval that is at first as wide as the parts' own quantiles disagree. */
  private static final int BISECTIONS = 24;

  private final List<Averaged.Member> members;
  private final List<Band> latent;
  private final int count;

  MixtureBand(List<Averaged.Member> members, List<Posterior> parts, double[][] points) {
    this.members = members;
    latent = parts.stream().map(part -> Transformed.latentOf(part).band(points)).toList();
    count = points.length;
  }

  Band band() {
    return new Band(
        IntStream.range(0, count).mapToDouble(i -> quantile(i, false)).toArray(),
        IntStream.range(0, count).mapToDouble(i -> quantile(i, true)).toArray());
  }

  private double quantile(int point, boolean upper) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int m = 0; m < members.size(); m++) {
      Band own = latent.get(m);
      double end = members.get(m).transform().invert((upper ? own.upper() : own.lower())[point]);
      low = Math.min(low, end);
      high = Math.max(high, end);
    }
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = low / 2 + high / 2;
      if (below(point, middle) < (upper ? 0.975 : 0.025)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return upper ? high : low;
  }

  /** The probability of a run under the value. */
  private double below(int point, double value) {
    double sum = 0;
    for (int m = 0; m < members.size(); m++) {
      Transform transform = members.get(m).transform();
      double lower = latent.get(m).lower()[point];
      double half = (latent.get(m).upper()[point] - lower) / 2;
      double gap = transform.apply(value) - (lower + half);
      sum +=
          members.get(m).weight()
              * (half > 0 ? Normal.cdf(Normal.BAND_95 * gap / half) : gap < 0 ? 0 : 1);
    }
    return sum;
  }
}
