package org.sonde.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Disjoint boxes that fill what some points leave undominated below a reference point. There is one
 * for each local upper bound: a highest corner that has no point strictly below it. A sweep along
 * the last coordinate finds them all, and keeps only those that a later point can still split.
 *
 * <p>It works on ranks, which part equal values. With n points, rank 0 is −∞ and rank n + 1 is the
 * reference point's.
 */
public final class BoxDecomposition {
  private final int dimension;
  private final int count;
  private final double[][] knots;

  /** Of the points in the sweep's order; then, for each coordinate, of the wall that closes it. */
  private final int[][] ranks;

  /** Points that are not strictly below the reference point are left out. */
  public BoxDecomposition(double[][] points, double[] reference) {
    dimension = reference.length;
    double[][] inside =
        Arrays.stream(points)
            .filter(point -> IntStream.range(0, dimension).allMatch(k -> point[k] < reference[k]))
            .sorted(Comparator.comparingDouble(point -> point[dimension - 1]))
            .toArray(double[][]::new);
    count = inside.length;
    knots = new double[dimension][count + 2];
    ranks = new int[count + dimension][dimension];
    for (int k = 0; k < dimension; k++) {
      int axis = k;
      Integer[] order = IntStream.range(0, count).boxed().toArray(Integer[]::new);
      Arrays.sort(order, Comparator.comparingDouble(i -> inside[i][axis]));
      for (int rank = 1; rank <= count; rank++) {
        ranks[order[rank - 1]][k] = rank;
        knots[k][rank] = inside[order[rank - 1]][k];
      }
      ranks[count + k][k] = count + 1;
      knots[k][0] = Double.NEGATIVE_INFINITY;
      knots[k][count + 1] = reference[k];
    }
  }

  /** The value of each rank of a coordinate. */
  public double[] knots(int coordinate) {
    return knots[coordinate].clone();
  }

  /**
   * The boxes that have a volume, each as the ranks of its lower corner and then of its upper one;
   * empty if there are more than the limit.
   */
  public Optional<int[][]> boxes(int limit) {
    List<int[]> boxes = new ArrayList<>();
    return sweep(box -> boxes.add(box) && boxes.size() <= limit)
        ? Optional.of(boxes.toArray(int[][]::new))
        : Optional.empty();
  }

  /** Each box is open below in the first coordinate, and all that lies above it is dominated. */
  double dominatedVolume() {
    double[] sum = {0};
    sweep(
        box -> {
          if (box[dimension] <= count) {
            double volume = knots[0][count + 1] - knots[0][box[dimension]];
            for (int k = 1; k < dimension; k++) {
              volume *= knots[k][box[dimension + k]] - knots[k][box[k]];
            }
            sum[0] += volume;
          }
          return true;
        });
    return sum[0];
  }

  /**
   * Hands out boxes for as long as they are wanted, and says whether that was to the end. A bound
   * is held as its ranks, followed by the point or wall that stops it in each coordinate.
   */
  private boolean sweep(Predicate<int[]> wanted) {
    int last = dimension - 1;
    int[] whole = new int[2 * dimension];
    Arrays.setAll(whole, k -> k < dimension ? count + 1 : count + k - dimension);
    List<int[]> open = List.of(whole);
    for (int point = 0; point < count; point++) {
      List<int[]> next = new ArrayList<>(open.size() + dimension);
      for (int[] bound : open) {
        if (!isBelow(ranks[point], bound)) {
          next.add(bound);
          continue;
        }
        for (int k = 0; k < last; k++) {
          if (ranks[point][k] > highestStop(bound, k, dimension)) {
            next.add(lowered(bound, k, point));
          }
        }
        if (!offer(lowered(bound, last, point), wanted)) {
          return false;
        }
      }
      open = next;
    }
    return open.stream().allMatch(bound -> offer(bound, wanted));
  }

  private boolean isBelow(int[] point, int[] bound) {
    for (int k = 0; k < dimension - 1; k++) {
      if (point[k] > bound[k]) {
        return false;
      }
    }
    return true;
  }

  /** The highest rank in coordinate k of what stops the bound in the first few other ones. */
  private int highestStop(int[] bound, int k, int few) {
    int highest = 0;
    for (int other = 0; other < few; other++) {
      if (other != k) {
        highest = Math.max(highest, ranks[bound[dimension + other]][k]);
      }
    }
    return highest;
  }

  private int[] lowered(int[] bound, int k, int point) {
    int[] lowered = bound.clone();
    lowered[k] = ranks[point][k];
    lowered[dimension + k] = point;
    return lowered;
  }

  private boolean offer(int[] bound, Predicate<int[]> wanted) {
    int[] box = new int[2 * dimension];
    for (int k = 0; k < dimension; k++) {
      box[k] = highestStop(bound, k, k);
      box[dimension + k] = bound[k];
      if (knots[k][box[k]] == knots[k][bound[k]]) {
        return true;
      }
    }
    return wanted.test(box);
  }
}
