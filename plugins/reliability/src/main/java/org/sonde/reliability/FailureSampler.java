package org.sonde.reliability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * Adaptive importance sampling of the emulators' failures. Particles find them, and a mixture
 * fitted to those gives independent draws with exact weights, so that each mode has its true share.
 */
final class FailureSampler {
  /**
   * Subset simulation follows the slope, and so can miss a mode that is far but steep. A second
   * population, this many times as wide, lands in such a mode at once.
   */
  private static final double WIDE = 3;

  /** A mode along one input is looked for this many standard deviations out. */
  private static final double FAR = 7;

  /** Enough for chains that start at one run to spread over its mode. */
  private static final int MOVES_FROM_RUNS = 10;

  private final LimitState state;
  private final RandomGenerator random;
  private final double regionShare;
  private final List<Belief> nearest = new ArrayList<>();
  private Optional<Proposal> proposal;

  /** Searches with populations of this size. */
  FailureSampler(LimitState state, int particles, RandomGenerator random) {
    this.state = state;
    this.random = random;
    regionShare = state.regionShare(particles * particles / 4, random);
    List<Belief> found = new ArrayList<>();
    List<Belief> starts = new ArrayList<>();
    for (double sd : new double[] {1, WIDE}) {
      Particles population = Particles.drawn(state, particles, sd, random);
      if (!population.reach(Belief.PLAUSIBLE)) {
        nearest.addAll(population.beliefs());
        continue;
      }
      starts.addAll(population.beliefs());
      population.narrow(Belief.PLAUSIBLE);
      found.addAll(population.beliefs());
      // Early on, the likely failures are a small part of the plausible ones.
      if (population.beliefs().stream().filter(Belief::fails).count() < particles / 4
          && population.reach(0)) {
        found.addAll(population.beliefs());
      }
    }
    found.addAll(aroundRuns(found, particles / 2));
    starts.addAll(found);
    starts.addAll(List.of(state.atPoints(new Exploration(state.domain(), FAR).ends())));
    proposal =
        Optional.of(found.stream().map(Belief::normal).toArray(double[][]::new))
            .filter(points -> points.length > 0)
            .map(
                points ->
                    Proposal.of(
                        Clusters.of(points), DesignPoints.ofModes(state, starts, particles / 6)));
  }

  /** An island can be too small for any search, and yet have a run on it. */
  private List<Belief> aroundRuns(List<Belief> found, int count) {
    double furthest =
        found.stream().mapToDouble(Belief::squaredRadius).max().orElse(Double.POSITIVE_INFINITY);
    List<Belief> runs =
        Arrays.stream(state.atPoints(state.outputs().get(0).posterior().observations().points()))
            .filter(run -> run.fails() && run.squaredRadius() <= furthest)
            .toList();
    if (runs.isEmpty()) {
      return runs;
    }
    Belief[] starts = new Belief[count];
    Arrays.setAll(starts, i -> runs.get((int) ((long) i * runs.size() / count)));
    Particles chains = new Particles(state, starts, 1, random);
    chains.move(MOVES_FROM_RUNS, 0, 0);
    return chains.beliefs();
  }

  /** Where a search that found no plausible failure ended. */
  List<Belief> nearest() {
    return nearest;
  }

  /** The plausible failures among so many draws. */
  FailureSample draw(int count) {
    if (proposal.isEmpty()) {
      return FailureSample.EMPTY;
    }
    GaussianMixture mixture = proposal.get().mixture();
    List<Belief> plausible =
        Arrays.stream(state.at(mixture.draw(count, random)))
            .filter(belief -> belief.depth() >= -Belief.PLAUSIBLE)
            .toList();
    return new FailureSample(
        plausible,
        plausible.stream()
            .mapToDouble(belief -> mixture.weight(belief.normal()) / count / regionShare)
            .toArray());
  }

  /** Fits the proposal to so many draws: half to the likely failures, and half to the plausible. */
  void adapt(int count) {
    FailureSample sample = draw(count);
    double plausible = sample.integral(belief -> 1);
    double failing = sample.failing();
    if (plausible > 0) {
      double[][] normals = sample.beliefs().stream().map(Belief::normal).toArray(double[][]::new);
      double[] weights =
          sample.weighted(b -> 1 / plausible + (b.fails() && failing > 0 ? 1 / failing : 0));
      proposal = proposal.map(known -> known.adapted(normals, weights));
    }
  }
}
