package org.sonde.reliability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Points;

/**
 * Finds design points: failures that are nearer to the origin of the standard normal variables than
 * any around them.
 *
 * @param deviations the emulators' error, in standard deviations, with which a point must fail
 * @param tolerance the share of the radius to which they are found
 */
record DesignPoints(LimitState state, double deviations, double tolerance) {
  private static final int ROUNDS = 40;
  private static final double FINE = 1e-7;
  private static final double ROUGH = 0.004;

  /** Wide enough for the rounding of an emulator, and of a simulator's inputs. */
  private static final double STEP = 0.01;

  /**
   * A point belongs to a design point's mode if it lies this far along the way to it, or beyond.
   */
  private static final double BELONGING = 0.9;

  /** The likeliest failure. Some point of the sample must fail. */
  static Belief likeliest(LimitState state, FailureSample sample) {
    return new DesignPoints(state, 0, FINE)
        .from(
            sample.beliefs().stream()
                .filter(Belief::fails)
                .min(Comparator.comparingDouble(Belief::squaredRadius))
                .orElseThrow());
  }

  /** Roughly, for up to so many of the likely and plausible modes that these points lie in. */
  static List<double[]> ofModes(LimitState state, List<Belief> starts, int most) {
    List<Belief> nearestFirst =
        starts.stream().sorted(Comparator.comparingDouble(Belief::squaredRadius)).toList();
    List<double[]> found = new ArrayList<>();
    for (double deviations : new double[] {0, Belief.PLAUSIBLE}) {
      DesignPoints search = new DesignPoints(state, deviations, ROUGH);
      for (Belief start : nearestFirst) {
        if (found.size() < most
            && search.fails(start)
            && found.stream()
                .allMatch(
                    point ->
                        Lanes.dot(point, start.normal()) < BELONGING * Lanes.dot(point, point))) {
          found.add(search.from(start).normal());
        }
      }
    }
    return found;
  }

  private boolean fails(Belief belief) {
    return belief.depth() >= -deviations;
  }

  /** Hasofer and Lind's iteration, damped: turn toward the gradient, and slide to the edge. */
  private Belief from(Belief start) {
    Belief best = edge(start.normal());
    double turn = 1;
    for (int round = 0; round < ROUNDS && turn * turn > tolerance; round++) {
      double[] from = best.normal();
      double[] gradient = gradient(from);
      double length = Math.sqrt(best.squaredRadius() / Lanes.dot(gradient, gradient));
      if (!Double.isFinite(length)) {
        break;
      }
      double[] turned = from.clone();
      for (int k = 0; k < turned.length; k++) {
        turned[k] += held(k) ? 0 : turn * (length * gradient[k] - from[k]);
      }
      Belief next = edge(scaled(turned, 1.1));
      if (fails(next) && next.squaredRadius() < (1 - 2 * tolerance) * best.squaredRadius()) {
        best = next;
      } else if (Points.squaredDistance(turned, from) < tolerance * best.squaredRadius()) {
        break;
      } else {
        turn /= 2;
      }
    }
    return best;
  }

  /** A failure on the edge between the origin and this point, if that fails. */
  private Belief edge(double[] outer) {
    Belief origin = state.at(scaled(outer, 0));
    Belief failing = fails(origin) ? origin : state.at(outer);
    double low = 0;
    double high = fails(origin) || !fails(failing) ? 0 : 1;
    while (high - low > tolerance) {
      double middle = (low + high) / 2;
      Belief there = state.at(scaled(outer, middle));
      if (fails(there)) {
        failing = there;
        high = middle;
      } else {
        low = middle;
      }
    }
    return failing;
  }

  private double[] gradient(double[] normal) {
    double[][] near = new double[2 * normal.length][];
    for (int i = 0; i < near.length; i++) {
      near[i] = normal.clone();
      near[i][i / 2] += held(i / 2) ? 0 : i % 2 == 0 ? STEP : -STEP;
    }
    Belief[] beliefs = state.at(near);
    double[] gradient = new double[normal.length];
    Arrays.setAll(
        gradient, k -> beliefs[2 * k].excess(deviations) - beliefs[2 * k + 1].excess(deviations));
    return gradient;
  }

  private double[] scaled(double[] normal, double factor) {
    double[] scaled = new double[normal.length];
    Arrays.setAll(scaled, k -> held(k) ? normal[k] : factor * normal[k]);
    return scaled;
  }

  /** A discrete input has no gradient, and keeps the value that the sample found. */
  private boolean held(int input) {
    return state.domain().axis(input).discrete();
  }
}
