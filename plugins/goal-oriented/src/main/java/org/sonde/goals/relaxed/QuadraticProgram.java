package org.sonde.goals.relaxed;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.sonde.kriging.process.Gram;
import org.sonde.kriging.process.Relaxation;
import org.sonde.numerics.Lanes;

/**
 * Finds the values z in a box that minimise zᵀPz, by Lawson and Hanson's active set method on the
 * dual. The answer is the kriging interpolant of the fixed sites and of those held at a bound, so
 * only covariances are needed and never their ill-conditioned inverse. Each solution starts from
 * the last one's bounds, which makes it unsafe to share between threads.
 */
final class QuadraticProgram implements Relaxation {
  /** Bounds the iterations, in case rounding makes the active set cycle. */
  private static final int MOST_CHANGES_PER_SITE = 10;

  private final Interval[] box;

  /** By site: 1 if it is held at its lower bound, −1 at its upper, and 0 if it is free or fixed. */
  private final int[] sides;

  /** Starts with the given sites at a bound, whether or not they belong there. */
  QuadraticProgram(Interval[] box, BitSet start) {
    this.box = box;
    sides = new int[box.length];
    Arrays.setAll(
        sides, i -> fixed(i) || !start.get(i) ? 0 : Double.isFinite(box[i].lower()) ? 1 : -1);
  }

  /** The sites that the last solution fixed or held at a bound. */
  BitSet held() {
    BitSet held = new BitSet();
    IntStream.range(0, box.length).filter(i -> fixed(i) || sides[i] != 0).forEach(held::set);
    return held;
  }

  @Override
  public double[] values(Gram gram) {
    return IntStream.range(0, box.length).allMatch(this::fixed)
        ? Arrays.stream(box).mapToDouble(Interval::lower).toArray()
        : new Solution(gram).find();
  }

  private boolean fixed(int site) {
    return box[site].lower() == box[site].upper();
  }

  private double bound(int site) {
    return sides[site] < 0 ? box[site].upper() : box[site].lower();
  }

  private final class Solution {
    private final double centre;
    private final ActiveSet held;

    /** Sites that rounding would add and drop for ever. */
    private final BitSet barred = new BitSet();

    Solution(Gram gram) {
      centre = gram.centre(0);
      // Fixed sites come first, since removing a row only disturbs those after it.
      held =
          new ActiveSet(
              gram,
              IntStream.concat(
                      IntStream.range(0, box.length).filter(i -> fixed(i)),
                      IntStream.range(0, box.length).filter(i -> sides[i] != 0))
                  .boxed()
                  .toList());
    }

    double[] find() {
      ActiveSet.Interpolant current = interpolant();
      while (releaseWrongSigns(current.weights())) {
        current = interpolant();
      }
      double[] values = held.atFreeSites(current);
      for (int change = 0; change < MOST_CHANGES_PER_SITE * box.length; change++) {
        int worst = furthestOutside(values, held.rounding(current));
        if (worst < 0) {
          break;
        }
        sides[worst] = values[worst] + centre < box[worst].lower() ? 1 : -1;
        held.add(worst);
        current = advance(current.weights());
        barred.set(worst, !held.holds(worst));
        values = held.atFreeSites(current);
      }
      for (int i = 0; i < values.length; i++) {
        values[i] = held.holds(i) ? bound(i) : values[i] + centre;
      }
      return values;
    }

    private ActiveSet.Interpolant interpolant() {
      double[] targets = new double[box.length];
      Arrays.setAll(targets, i -> bound(i) - centre);
      return held.through(targets);
    }

    /**
     * Releases every site whose Lagrange multiplier, its kriging weight, has the wrong sign for its
     * bound. True if there was one.
     */
    private boolean releaseWrongSigns(double[] weights) {
      boolean any = false;
      for (int i = box.length - 1; i >= 0; i--) {
        if (sides[i] * weights[i] < 0) {
          release(i);
          any = true;
        }
      }
      return any;
    }

    /**
     * Moves the weights towards the held set's own, releasing each site whose weight reaches zero.
     */
    private ActiveSet.Interpolant advance(double[] weights) {
      while (true) {
        ActiveSet.Interpolant aim = interpolant();
        int first = -1;
        double step = Double.POSITIVE_INFINITY;
        for (int i = 0; i < box.length; i++) {
          if (sides[i] * aim.weights()[i] < 0) {
            double room =
                sides[i] * weights[i] > 0 ? weights[i] / (weights[i] - aim.weights()[i]) : 0;
            first = room < step ? i : first;
            step = Math.min(step, room);
          }
        }
        if (first < 0) {
          return aim;
        }
        Lanes.scale(1 - step, weights, weights.length);
        Lanes.addScaled(step, aim.weights(), 0, weights, weights.length);
        release(first);
      }
    }

    private void release(int site) {
      sides[site] = 0;
      held.remove(site);
    }

    private int furthestOutside(double[] values, double tolerance) {
      int worst = -1;
      double furthest = tolerance;
      for (int i = 0; i < values.length; i++) {
        double outside =
            Math.max(box[i].lower() - centre - values[i], values[i] - (box[i].upper() - centre));
        if (outside > furthest && !held.holds(i) && !barred.get(i)) {
          worst = i;
          furthest = outside;
        }
      }
      return worst;
    }
  }
}
