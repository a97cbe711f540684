package org.sonde.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;

/**
 * Where some data have something to say, judged from their places alone, since a model that has
 * never seen an input vary may be sure that it does not matter. A point is supported if it lies
 * within the data's extent along every axis and along every direction in which they are thin, and
 * is in no large hole.
 */
public final class DataSupport {
  /** The data's extent is widened by this share of itself, and by twice their mean spacing. */
  private static final double MARGIN = 0.05;

  /** Data are thin where their spread is under this share of what chance would leave them. */
  private static final double THIN = 0.4;

  /** A hole is further from the data than any point is from so many even ones, with a margin. */
  private static final int MOST_EVEN_POINTS = 16;

  private static final double HOLE_MARGIN = 1.25;

  /** An axis takes part in a direction if it has this share of the largest weight. */
  private static final double PART = 0.3;

  /** The space between two parallel planes. */
  public record Slab(double[] direction, double lower, double upper) {
    boolean holds(double[] point) {
      double place = Lanes.dot(direction, point);
      return place >= lower && place <= upper;
    }

    /** The axes that the direction is made of. */
    public int[] axes() {
      double largest = Arrays.stream(direction).map(Math::abs).max().orElse(0);
      return IntStream.range(0, direction.length)
          .filter(k -> Math.abs(direction[k]) >= PART * largest)
          .toArray();
    }
  }

  private final double[][] data;
  private final double[][] points;
  private final double[][] reference;
  private final UnaryOperator<double[]> positions;
  private final Map<Integer, Set<Double>> seen = new LinkedHashMap<>();
  private final List<Slab> slabs = new ArrayList<>();
  private final double holeRadius;

  /**
   * The support of at least one point.
   *
   * @param reference a low-discrepancy sequence over the space that the data should cover
   */
  public DataSupport(double[][] data, double[][] reference) {
    this(data, reference, UnaryOperator.identity(), new int[0]);
  }

  /**
   * The same for points that are measured after a map.
   *
   * @param labels the coordinates that have no order. A point needs a run with each of its values.
   */
  public DataSupport(
      double[][] data, double[][] points, UnaryOperator<double[]> positions, int[] labels) {
    this.data = Points.distinct(Arrays.stream(data).map(positions).toArray(double[][]::new));
    this.points = points;
    this.reference = Arrays.stream(points).map(positions).toArray(double[][]::new);
    this.positions = positions;
    for (int k : labels) {
      seen.put(k, Arrays.stream(data).map(point -> point[k]).collect(Collectors.toSet()));
    }
    int dimension = reference[0].length;
    for (int k = 0; k < dimension; k++) {
      double[] axis = new double[dimension];
      axis[k] = 1;
      slabs.add(slab(axis));
    }
    if (dimension > 1 && this.data.length > 2 * dimension) {
      addThinDirections(dimension);
    }
    double[][] even =
        Arrays.copyOf(reference, Math.max(1, Math.min(MOST_EVEN_POINTS, this.data.length / 4)));
    holeRadius =
        HOLE_MARGIN
            * Math.sqrt(
                Arrays.stream(reference)
                    .mapToDouble(
                        point ->
                            Arrays.stream(even)
                                .mapToDouble(other -> Points.squaredDistance(point, other))
                                .min()
                                .orElse(0))
                    .max()
                    .orElse(0));
  }

  /** Those along the axes, in order, then those of the thin directions that are no axis. */
  public List<Slab> slabs() {
    return List.copyOf(slabs);
  }

  public boolean supports(double[] given) {
    if (unseen(given).length > 0) {
      return false;
    }
    double[] point = positions.apply(given);
    for (Slab slab : slabs) {
      if (!slab.holds(point)) {
        return false;
      }
    }
    for (double[] other : data) {
      if (Points.squaredDistance(point, other) <= holeRadius * holeRadius) {
        return true;
      }
    }
    return false;
  }

  /** The share of the reference that fails the test. */
  public double shareOutside(Predicate<double[]> inside) {
    return (double) Arrays.stream(points).filter(inside.negate()).count() / reference.length;
  }

  public boolean within(Slab slab, double[] point) {
    return slab.holds(positions.apply(point));
  }

  /** The unordered coordinates in which no run has the point's value. */
  public int[] unseen(double[] point) {
    return seen.entrySet().stream()
        .filter(values -> !values.getValue().contains(point[values.getKey()]))
        .mapToInt(Map.Entry::getKey)
        .toArray();
  }

  /** The least spread of n random points in d dimensions is about 1 − √(d/n) of the usual one. */
  private void addThinDirections(int dimension) {
    double[][] covariance = new double[dimension][dimension];
    double[] mean = new double[dimension];
    Arrays.stream(data)
        .forEach(point -> Lanes.addScaled(1.0 / data.length, point, 0, mean, dimension));
    for (double[] point : data) {
      for (int i = 0; i < dimension; i++) {
        for (int j = 0; j <= i; j++) {
          covariance[i][j] += (point[i] - mean[i]) * (point[j] - mean[j]) / data.length;
          covariance[j][i] = covariance[i][j];
        }
      }
    }
    EigenDecompositionSymmetric principal =
        new EigenDecompositionSymmetric(new Array2DRowRealMatrix(covariance, false));
    double least = THIN * (1 - Math.sqrt((double) dimension / data.length));
    for (int i = 0; i < dimension; i++) {
      double[] direction = principal.getEigenvector(i).toArray();
      Slab slab = slab(direction);
      if (slab.axes().length > 1
          && spread(data, direction) < least * spread(reference, direction)) {
        slabs.add(slab);
      }
    }
  }

  private Slab slab(double[] direction) {
    double[] places =
        Arrays.stream(data)
            .mapToDouble(point -> Lanes.dot(direction, point))
            .sorted()
            .distinct()
            .toArray();
    double extent = places[places.length - 1] - places[0];
    // The last term forgives the rounding of a point that equals a run.
    double margin = extent * (MARGIN + 2.0 / places.length) + 1e-9;
    return new Slab(direction, places[0] - margin, places[places.length - 1] + margin);
  }

  private static double spread(double[][] points, double[] direction) {
    double[] places =
        Arrays.stream(points).mapToDouble(point -> Lanes.dot(direction, point)).toArray();
    double mean = Arrays.stream(places).average().orElse(0);
    return Math.sqrt(
        Arrays.stream(places).map(place -> (place - mean) * (place - mean)).average().orElse(0));
  }
}
