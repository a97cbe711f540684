package org.sonde.designs;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import org.pf4j.Extension;
import org.sonde.api.BadInputException;
import org.sonde.api.NoOptions;
import org.sonde.api.Setup;
import org.sonde.api.choice.Design;
import org.sonde.api.problem.Domain;

/**
 * Lekivetz and Jones's fast flexible filling: the centroids of Ward's clusters of a dense sample.
 * Where a region is not convex and a centroid falls outside, the nearest member stands in for it.
 */
@Extension
public final class WardDesign extends PlainDesign {
  /**
   * Clustering takes time quadratic in the sample, which has at least four times this many points.
   */
  private static final int MOST_POINTS = 10_000;

  /**
   * The sample has 32 points for each cluster, within this and {@link #LARGE_SAMPLE}, but never
   * under four for each.
   */
  private static final int LEAST_SAMPLE = 2048;

  private static final int LARGE_SAMPLE = 16_384;

  @Override
  public String name() {
    return "ward";
  }

  @Override
  public String summary() {
    return "The centres of clusters that tile the region, which suits regions of any shape.";
  }

  @Override
  public Design create(NoOptions options, Setup setup) {
    if (setup.problem().domain().hasChoices()) {
      setup.reject("", "a cluster of choices has no centre; use latin-hypercube");
    }
    return this;
  }

  @Override
  public double[][] points(Domain domain, int count, RandomGenerator random) {
    if (count > MOST_POINTS) {
      throw new BadInputException(
          "the ward design places at most " + MOST_POINTS + " points; use sobol for " + count);
    }
    int size = Math.max(4 * count, Math.min(LARGE_SAMPLE, Math.max(LEAST_SAMPLE, 32 * count)));
    double[][] sample = domain.spread(size, random);
    PointSet points = new PointSet(domain);
    for (List<double[]> cluster : WardClusters.of(sample, count)) {
      points.add(centre(domain, cluster));
    }
    return points.fillTo(count, random).toArray();
  }

  private static double[] centre(Domain domain, List<double[]> cluster) {
    double[] centroid = new double[domain.dimension()];
    Arrays.setAll(centroid, k -> cluster.stream().mapToDouble(p -> p[k]).sum() / cluster.size());
    if (domain.contains(domain.snap(centroid))) {
      return centroid;
    }
    return Collections.min(
        cluster, Comparator.comparingDouble(p -> domain.squaredDistance(p, centroid)));
  }
}
