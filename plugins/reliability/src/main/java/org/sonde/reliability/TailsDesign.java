package org.sonde.reliability;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.choice.Design;
import org.sonde.api.problem.Domain;
import org.sonde.numerics.Normal;
import org.sonde.numerics.Points;

/** The {@code tails} design: the median, and a Latin hypercube stretched into every tail. */
@Extension
public final class TailsDesign implements Design.Factory<TailsDesign.Options> {
  /** The most spread out of this many hypercubes is taken, while that is quick. */
  private static final int TRIES = 50;

  private static final double MOST_PAIRS = 2e6;

  /** A point outside the region is pulled toward one inside by this factor, until it fits. */
  private static final double PULL = 0.8;

  private static final int MOST_PULLS = 20;

  /** The options of {@code tails}. */
  public record Options(
      @Option(
              value = "How many standard deviations the points reach along each input with tails.",
              fallback = "5",
              min = 1,
              max = 6)
          double reach) {}

  @Override
  public String name() {
    return "tails";
  }

  @Override
  public String summary() {
    return "The median, and a Latin hypercube that reaches far into both tails of every input.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Design create(Options options, Setup setup) {
    return (domain, count, random) -> points(domain, count, options.reach(), random);
  }

  private static double[][] points(Domain domain, int count, double reach, RandomGenerator random) {
    double[][] inside = domain.spread(4 * count + 64, random);
    double[][] cube = hypercube(count, domain.dimension(), random);
    Stream<double[]> stretched =
        IntStream.range(0, count)
            .mapToObj(i -> pulled(domain, stretched(domain, cube[i], reach), inside[i]));
    // On a lattice some coincide, and ordinary points make up the number.
    return Arrays.stream(
            Points.distinct(
                Stream.concat(stretched, Arrays.stream(inside)).toArray(double[][]::new)))
        .limit(count)
        .toArray(double[][]::new);
  }

  /** The centre of [-1, 1] in every input, then points whose levels include both ends. */
  private static double[][] hypercube(int count, int dimension, RandomGenerator random) {
    double[][] best = new double[count][dimension];
    double widest = -1;
    for (int i = 0; i < TRIES && (double) i * count * count < MOST_PAIRS; i++) {
      double[][] cube = new double[count][dimension];
      for (int k = 0; k < dimension; k++) {
        for (int row = 1; row < count; row++) {
          int other = 1 + random.nextInt(row);
          cube[row][k] = cube[other][k];
          cube[other][k] = 2.0 * (row - 1) / Math.max(1, count - 2) - 1;
        }
      }
      double gap = (double) count * count < MOST_PAIRS ? leastGap(cube) : 0;
      if (gap > widest) {
        widest = gap;
        best = cube;
      }
    }
    return best;
  }

  private static double leastGap(double[][] points) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < points.length; i++) {
      for (int j = 0; j < i; j++) {
        least = Math.min(least, Points.squaredDistance(points[i], points[j]));
      }
    }
    return least;
  }

  /**
   * A range stays evenly filled. An input with tails goes to reach × |u|^γ, where γ keeps the mean
   * squared radius near that of a failure: with many inputs, few are extreme at once.
   */
  private static double[] stretched(Domain domain, double[] unit, double reach) {
    long tailed = domain.axes().stream().filter(axis -> !axis.bounded()).count();
    double power = Math.max(1, (reach * reach * tailed / (reach * reach + 2 * tailed) - 1) / 2);
    double[] normal = new double[unit.length];
    Arrays.setAll(
        normal,
        k ->
            domain.axis(k).bounded()
                ? Math.max(-reach, Math.min(reach, Normal.quantile((unit[k] + 1) / 2)))
                : Math.copySign(reach * Math.pow(Math.abs(unit[k]), power), unit[k]));
    double[] point = domain.fromNormal(normal);
    double[] most = domain.upper();
    Arrays.setAll(point, k -> Math.max(-most[k], Math.min(most[k], point[k])) + 0.0);
    return point;
  }

  private static double[] pulled(Domain domain, double[] point, double[] inside) {
    for (int i = 0; i < MOST_PULLS; i++) {
      if (domain.contains(domain.snap(point))) {
        return domain.snap(point);
      }
      Arrays.setAll(point, k -> inside[k] + PULL * (point[k] - inside[k]));
    }
    return inside;
  }
}
