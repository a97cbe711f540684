package org.sonde.designs;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.pf4j.Extension;
import org.sonde.api.problem.Domain;

/** Independent draws from the inputs' measure within the region, without repeats. */
@Extension
public final class RandomDesign extends PlainDesign {
  /** After this many useless draws in a row, the few points left are looked for directly. */
  private static final int PATIENCE = 200_000;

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
    double[] unit = new double[domain.dimension()];
    for (int misses = 0; points.size() < possible && misses < PATIENCE; ) {
      int before = points.size();
      Arrays.setAll(unit, k -> random.nextDouble());
      points.add(domain.fromUnitCube(unit));
      misses = points.size() > before ? 0 : misses + 1;
    }
    return points.fillTo(possible, random).toArray();
  }
}
