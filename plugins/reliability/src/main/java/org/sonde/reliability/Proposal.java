package org.sonde.reliability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The mixture that failures are drawn from. Each cluster is in it twice: in its own shape, which
 * suits a thin or small set, and with unit variances, which has the target's tails. Among many
 * inputs a cluster's centre is mostly chance, and unit normals at the design points do the work.
 *
 * @param anchors the origin, which bounds every weight, and the design points
 */
record Proposal(Clusters clusters, List<double[]> anchors, double[] shares) {
  /** This share stays evenly spread, so that a part that was underrated can recover. */
  private static final double EVEN_SHARE = 0.2;

  static Proposal of(Clusters clusters, List<double[]> designPoints) {
    List<double[]> anchors = new ArrayList<>(designPoints);
    anchors.add(new double[clusters.shapes().get(0).mean().length]);
    return new Proposal(clusters, anchors, even(clusters, anchors));
  }

  /** Half for the clusters, and half for the anchors. */
  private static double[] even(Clusters clusters, List<double[]> anchors) {
    int own = 2 * clusters.shapes().size();
    double[] shares = new double[own + anchors.size()];
    Arrays.setAll(shares, part -> 0.5 / (part < own ? own : anchors.size()));
    return shares;
  }

  GaussianMixture mixture() {
    Stream<Gaussian> round =
        Stream.concat(clusters.shapes().stream().map(Gaussian::mean), anchors.stream())
            .map(centre -> Gaussian.round(centre, 1));
    return new GaussianMixture(Stream.concat(clusters.shapes().stream(), round).toList(), shares);
  }

  /** The shares come from the old shapes, since new ones would be flattered by their own points. */
  Proposal adapted(double[][] points, double[] weights) {
    double[] found = mixture().responsibilities(points, weights);
    double[] even = even(clusters, anchors);
    Arrays.setAll(found, part -> (1 - EVEN_SHARE) * found[part] + EVEN_SHARE * even[part]);
    return new Proposal(clusters.refitted(points, weights), anchors, found);
  }
}
