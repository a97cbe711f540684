package org.sonde.reliability;

import static org.sonde.analysis.Statistics.square;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.sonde.analysis.Statistics;
import org.sonde.api.problem.Domain;
import org.sonde.numerics.Lanes;

/**
 * Points that follow a centred normal distribution, restricted to ever rarer sets. They only find
 * where failures lie. No probability is taken from them, so their chains adapt freely.
 */
final class Particles {
  /** Subset simulation gives up on a set that is rarer than this. */
  private static final double LEAST_SHARE = 1e-14;

  /** The share that each level keeps. */
  private static final double KEPT = 0.125;

  private static final int MOVES = 3;

  /** A chain's step grows and shrinks by these, which settles where a third are accepted. */
  private static final double GROWTH = 1.7;

  private static final double SHRINKAGE = 0.77;

  private final LimitState state;
  private final RandomGenerator random;
  private Belief[] beliefs;
  private double[] steps;
  private double sd;
  private double share = 1;

  /** Chains that start at these points, under a normal distribution of this standard deviation. */
  Particles(LimitState state, Belief[] starts, double sd, RandomGenerator random) {
    this.state = state;
    this.random = random;
    this.sd = sd;
    beliefs = starts.clone();
    steps = new double[starts.length];
    Arrays.fill(steps, 0.5);
  }

  /** Draws from that distribution. In a small region most are lost, so the rest come from it. */
  static Particles drawn(LimitState state, int count, double sd, RandomGenerator random) {
    Domain domain = state.domain();
    double[][] normals = GaussianMixture.centred(domain.dimension(), sd).draw(count, random);
    Belief[] starts = state.at(normals);
    if (domain.hasRegion()) {
      Belief[] inside = state.atPoints(domain.spread(count / 8, random));
      System.arraycopy(inside, 0, starts, 0, inside.length);
    }
    return new Particles(state, starts, sd, random);
  }

  List<Belief> beliefs() {
    return List.of(beliefs);
  }

  /**
   * Subset simulation, after Au and Beck, into the set where an error of so many standard
   * deviations makes a failure.
   *
   * @return whether it got there; if not, the particles are as near as they came
   */
  boolean reach(double deviations) {
    double last = Double.NEGATIVE_INFINITY;
    while (share > LEAST_SHARE) {
      double[] excess = Arrays.stream(beliefs).mapToDouble(b -> b.excess(deviations)).toArray();
      double[] sorted = Arrays.stream(excess).sorted().toArray();
      int rank = (int) ((1 - KEPT) * sorted.length);
      // Discrete inputs make ties.
      while (rank < sorted.length && !(sorted[rank] > last)) {
        rank++;
      }
      if (rank == sorted.length) {
        return false;
      }
      double level = Math.min(0, sorted[rank]);
      double[] kept = Arrays.stream(excess).map(value -> value >= level ? 1 : 0).toArray();
      share *= Statistics.mean(kept);
      resample(kept);
      move(MOVES, deviations, level);
      if (level == 0) {
        return true;
      }
      last = level;
    }
    return false;
  }

  /** Within that set, shrinks the standard deviation to 1 in stages that keep half the weight. */
  void narrow(double deviations) {
    while (sd > 1) {
      double[] squares = Arrays.stream(beliefs).mapToDouble(Belief::squaredRadius).toArray();
      double least = Arrays.stream(squares).min().orElseThrow();
      double rate = (1 - 1 / (sd * sd)) / 2;
      boolean last = true;
      while (effectiveShare(tilted(squares, least, rate)) < 0.5) {
        rate *= 0.8;
        last = false;
      }
      resample(tilted(squares, least, rate));
      sd = last ? 1 : 1 / Math.sqrt(1 / (sd * sd) + 2 * rate);
      move(MOVES, deviations, 0);
    }
  }

  private static double[] tilted(double[] squares, double least, double rate) {
    return Arrays.stream(squares).map(square -> Math.exp(rate * (least - square))).toArray();
  }

  private static double effectiveShare(double[] weights) {
    return square(Statistics.mean(weights)) * weights.length / Lanes.dot(weights, weights);
  }

  private void resample(double[] weights) {
    int[] parents = Systematic.draws(weights, beliefs.length, random);
    beliefs = Arrays.stream(parents).mapToObj(i -> beliefs[i]).toArray(Belief[]::new);
    steps = Arrays.stream(parents).mapToDouble(i -> steps[i]).toArray();
  }

  /** Crank–Nicolson steps, which keep the normal distribution in any dimension. */
  void move(int times, double deviations, double level) {
    for (int time = 0; time < times; time++) {
      double[][] proposed = new double[beliefs.length][];
      for (int i = 0; i < proposed.length; i++) {
        double step = steps[i];
        double rest = Math.sqrt(1 - step * step);
        proposed[i] = beliefs[i].normal().clone();
        for (int k = 0; k < proposed[i].length; k++) {
          proposed[i][k] = rest * proposed[i][k] + step * sd * random.nextGaussian();
        }
      }
      Belief[] there = state.at(proposed);
      for (int i = 0; i < there.length; i++) {
        boolean accepted = there[i].excess(deviations) >= level;
        beliefs[i] = accepted ? there[i] : beliefs[i];
        steps[i] = Math.min(1, steps[i] * (accepted ? GROWTH : SHRINKAGE));
      }
    }
  }
}
