package org.sonde.designs;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.pf4j.Extension;
import org.sonde.api.problem.Domain;

/** Independent draws from the inputs' measure within the region, without repeats. */
@Extension
public final class RandomDesign extends PlainDesign {
  /**
   * After this many draws in a row that are repeats or outside the region, the rest of the design
   * fills the widest gaps instead. Otherwise a tiny region could take for ever.
   */
  private static final int MOST_MISSES = 200_000;

  @Override
  public String name() {
    return "random";
  }

  @Override
  public String summary() {
    return "Independent random points, as a baseline for the other designs.";
  }

  @Override
  public double[][] points(Domain domain, int count, RandomGenerator random) {
    int possible = Math.min(count, PointSet.lattice(domain).map(all -> all.length).orElse(count));
    PointSet points = new PointSet(domain);
    if (domain.hasEqualities()) {
      // No draw from the box meets an equality, and the domain's own walk is random too.
      return points.addAll(domain.spread(count, random)).fillTo(possible, random).toArray();
    }
    double[] unit = new double[domain.dimension()];
    for (int misses = 0; points.size() < possible && misses < MOST_MISSES; ) {
      int before = points.size();
      Arrays.setAll(unit, k -> random.nextDouble());
      points.add(domain.fromUnitCube(unit));
      misses = points.size() > before ? 0 : misses + 1;
    }
    return points.fillTo(possible, random).toArray();
  }
}
