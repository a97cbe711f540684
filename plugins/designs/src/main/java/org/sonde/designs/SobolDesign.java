package org.sonde.designs;

import java.util.random.RandomGenerator;
import org.pf4j.Extension;
import org.sonde.api.problem.Domain;

/** The start of a scrambled Sobol sequence, without the points outside the region. */
@Extension
public final class SobolDesign extends PlainDesign {
  @Override
  public String name() {
    return "sobol";
  }

  @Override
  public String summary() {
    return "A scrambled Sobol sequence, which is most even when the count is a power of two.";
  }

  @Override
  public double[][] points(Domain domain, int count, RandomGenerator random) {
    return new PointSet(domain)
        .addAll(domain.spread(count, random))
        .fillTo(count, random)
        .toArray();
  }
}
