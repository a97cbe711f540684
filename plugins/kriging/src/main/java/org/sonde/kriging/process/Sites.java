package org.sonde.kriging.process;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sonde.api.model.Observations;
import org.sonde.numerics.PointKey;
import org.sonde.numerics.Points;

/**
 * Observations with their replicates pooled. A site is a distinct pair of a point and a level.
 *
 * @param sumsOfSquares each site's sum of squares about its mean
 * @param siteOf the site of each observation
 */
public record Sites(
    double[][] points,
    int[] levels,
    int[] counts,
    double[] means,
    double[] sumsOfSquares,
    int[] siteOf) {
  /** It is equal for points that count as one site. */
  public record Key(PointKey point, int level) {}

  public static Sites pool(Observations data) {
    Map<Key, Integer> indices = new HashMap<>();
    int[] siteOf = new int[data.size()];
    Arrays.setAll(
        siteOf,
        i ->
            indices.computeIfAbsent(
                key(data.points()[i], data.levels()[i]), site -> indices.size()));
    int size = indices.size();
    Sites sites =
        new Sites(
            new double[size][],
            new int[size],
            new int[size],
            new double[size],
            new double[size],
            siteOf);
    for (int i = 0; i < siteOf.length; i++) {
      int site = siteOf[i];
      if (sites.counts[site]++ == 0) {
        sites.points[site] = data.points()[i];
        sites.levels[site] = data.levels()[i];
      }
      double deviation = data.values()[i] - sites.means[site];
      sites.means[site] += deviation / sites.counts[site];
      sites.sumsOfSquares[site] += deviation * (data.values()[i] - sites.means[site]);
    }
    return sites;
  }

  public static Key key(double[] point, int level) {
    return new Key(PointKey.of(point), level);
  }

  public int size() {
    return means.length;
  }

  public int countAt(int level) {
    return (int) Arrays.stream(levels).filter(l -> l == level).count();
  }

  boolean replicatedAt(int level) {
    return IntStream.range(0, size()).anyMatch(i -> levels[i] == level && counts[i] > 1);
  }

  /** Whether two runs at one site of the level differ by more than rounding. */
  public boolean disagreeAt(int level) {
    return IntStream.range(0, size())
        .anyMatch(
            i -> levels[i] == level && Math.sqrt(sumsOfSquares[i]) > 1e-13 * Math.abs(means[i]));
  }

  /** These sites followed by others, which are not pooled with them. */
  Sites followedBy(Sites more) {
    return new Sites(
        Points.concat(points, more.points),
        join(levels, Arrays.stream(more.levels)),
        join(counts, Arrays.stream(more.counts)),
        join(means, more.means),
        join(sumsOfSquares, more.sumsOfSquares),
        join(siteOf, Arrays.stream(more.siteOf).map(site -> site + size())));
  }

  private static int[] join(int[] first, IntStream second) {
    return IntStream.concat(Arrays.stream(first), second).toArray();
  }

  static double[] join(double[] first, double[] second) {
    return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
  }
}
