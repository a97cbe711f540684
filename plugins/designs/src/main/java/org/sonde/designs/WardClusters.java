package org.sonde.designs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Ward's minimum-variance clustering by nearest-neighbour chains: O(n²) time and O(n) memory. */
final class WardClusters {
  /** Joins the clusters that hold two of the points, and raises the sum of squares by the cost. */
  private record Merge(int one, int other, double cost) {}

  // The live clusters fill the first slots of these.
  private final PointColumns centroids;
  private final double[] sizes;
  private final int[] members;
  private final double[] costs;
  private int live;

  private WardClusters(double[][] points) {
    live = points.length;
    centroids = new PointColumns(points[0].length, points);
    sizes = new double[live];
    Arrays.fill(sizes, 1);
    members = IntStream.range(0, live).toArray();
    costs = new double[live];
  }

  static Collection<List<double[]>> of(double[][] points, int count) {
    int[] parents = IntStream.range(0, points.length).toArray();
    new WardClusters(points)
        .mergeAll().stream()
            .sorted(Comparator.comparingDouble(Merge::cost))
            .limit(points.length - count)
            .forEachOrdered(m -> parents[root(parents, m.one())] = root(parents, m.other()));
    Map<Integer, List<double[]>> clusters = new LinkedHashMap<>();
    for (int i = 0; i < points.length; i++) {
      clusters.computeIfAbsent(root(parents, i), root -> new ArrayList<>()).add(points[i]);
    }
    return clusters.values();
  }

  private List<Merge> mergeAll() {
    List<Merge> merges = new ArrayList<>();
    List<Integer> chain = new ArrayList<>();
    while (live > 1) {
      if (chain.isEmpty()) {
        chain.add(0);
      }
      int tip = chain.get(chain.size() - 1);
      int nearest = nearest(tip);
      int previous = chain.size() > 1 ? chain.get(chain.size() - 2) : -1;
      // Rounding can break a tie the wrong way, so a cluster already in the chain ends it too.
      if (previous < 0 || (costs[nearest] < costs[previous] && !chain.contains(nearest))) {
        chain.add(nearest);
        continue;
      }
      merges.add(new Merge(members[tip], members[previous], costs[previous]));
      chain.subList(chain.size() - 2, chain.size()).clear();
      int freed = Math.max(tip, previous);
      join(Math.min(tip, previous), freed);
      chain.replaceAll(slot -> slot == live ? freed : slot);
    }
    return merges;
  }

  /** Fills in the costs of joining one cluster to each other, and returns the cheapest. */
  private int nearest(int slot) {
    centroids.squaredDistances(centroids.point(slot), live, costs);
    double size = sizes[slot];
    for (int i = 0; i < live; i++) {
      costs[i] *= size * sizes[i] / (size + sizes[i]);
    }
    costs[slot] = Double.POSITIVE_INFINITY;
    int nearest = slot;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < live; i++) {
      if (costs[i] < least) {
        least = costs[i];
        nearest = i;
      }
    }
    return nearest;
  }

  /** Joins two clusters, and moves the last one into the freed slot. */
  private void join(int kept, int freed) {
    double[] centroid = centroids.point(kept);
    double[] other = centroids.point(freed);
    double share = sizes[freed] / (sizes[kept] + sizes[freed]);
    Arrays.setAll(centroid, k -> centroid[k] + share * (other[k] - centroid[k]));
    centroids.set(kept, centroid);
    sizes[kept] += sizes[freed];
    live--;
    centroids.set(freed, centroids.point(live));
    sizes[freed] = sizes[live];
    members[freed] = members[live];
  }

  private static int root(int[] parents, int point) {
    int at = point;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
}
