package org.sonde.designs;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.pf4j.Extension;
import org.sonde.api.problem.Domain;

/**
 * One point in each of n equally likely slices of every input, paired so that the closest points
 * are far apart. A region has no such slices, so there the values start from a Sobol sample of it.
 * Correlated inputs and equalities get support points instead.
 */
@Extension
public final class LatinHypercube extends PlainDesign {
  /** Support points are chosen among this many times their number, up to a limit on the time. */
  private static final int POOL = 32;

  private static final int MOST_POOLED = 4096;

  @Override
  public String name() {
    return "latin-hypercube";
  }

  @Override
  public String summary() {
    return "Spreads the points evenly along every input, and keeps the closest ones far apart.";
  }

  @Override
  public double[][] points(Domain domain, int count, RandomGenerator random) {
    if (domain.hasEqualities() || !domain.independent()) {
      // A swap would break what ties the inputs together.
      double[][] pool = domain.spread(Math.max(count, Math.min(POOL * count, MOST_POOLED)), random);
      double[][] distinct = new PointSet(domain).addAll(pool).toArray();
      return new PointSet(domain)
          .addAll(SupportPoints.of(domain, distinct, count))
          .fillTo(count, random)
          .toArray();
    }
    double[][] points =
        domain.hasRegion() ? domain.spread(count, random) : stratified(domain, count, random);
    new MaximinSwaps(domain, points).improve(random);
    return new PointSet(domain).addAll(points).fillTo(count, random).toArray();
  }

  private static double[][] stratified(Domain domain, int count, RandomGenerator random) {
    double[][] unit = new double[count][domain.dimension()];
    for (int k = 0; k < domain.dimension(); k++) {
      // Choices take turns in a random order, so that each comes once before any comes twice.
      int[] choices = shuffled(domain.axis(k).choices().size(), random);
      for (int slice = 0; slice < count; slice++) {
        int place = random.nextInt(slice + 1);
        unit[slice][k] = unit[place][k];
        // Jitter within the middle half of the slice: neighbours stay apart, and the values
        // cannot alias with a periodic output.
        unit[place][k] =
            choices.length > 0
                ? (choices[slice % choices.length] + 0.5) / choices.length
                : (slice + 0.25 + 0.5 * random.nextDouble()) / count;
      }
    }
    return Arrays.stream(unit).map(domain::fromUnitCube).map(domain::snap).toArray(double[][]::new);
  }

  private static int[] shuffled(int count, RandomGenerator random) {
    return count == 0 ? new int[0] : random.ints(0, count).distinct().limit(count).toArray();
  }
}
