package org.sonde.calibration.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonde.numerics.Lanes;

/**
 * Carries particles from the prior to the posterior through powers of the likelihood, so that every
 * mode gets its share. Each half of them moves by Metropolis–Hastings, with a mixture fitted to the
 * other half: one fitted to the particles that it moves would bias them.
 */
public final class SequentialMonteCarlo {
  /** Each power is as high as leaves this share of the particles effective. */
  private static final double EFFECTIVE_SHARE = 0.5;

  /** The last of these goes straight to the posterior, and the checks then judge the result. */
  private static final int MOST_STAGES = 150;

  private static final int MOST_SWEEPS_IN_STAGE = 6;
  private static final int MOST_SWEEPS_BETWEEN_DRAWS = 20;

  /** Particles whose correlation with their past has fallen to this are drawn again. */
  private static final double FORGOTTEN = 0.25;

  /** The share of local steps that their size is tuned to have accepted. */
  private static final double ACCEPTANCE = 0.35;

  private record Particle(double[] point, double logLikelihood) {}

  private final Target target;
  private final RandomGenerator random;
  private final int half;
  private Particle[] particles;
  private double power;
  private double stepSize = 0.7;

  /** The share of moves that are jumps. It follows how often those succeed. */
  private double jumping = 0.7;

  private SequentialMonteCarlo(Target target, int count, RandomGenerator random) {
    this.target = target;
    this.random = random;
    half = count / 2;
    particles =
        evaluated(
            IntStream.range(0, 2 * half)
                .mapToObj(i -> target.draw(random))
                .toArray(double[][]::new));
  }

  /** The particles as they reach the posterior: cheap, but alike and unchecked. */
  public static Draws rough(Target target, int count, RandomGenerator random) {
    SequentialMonteCarlo sampler = new SequentialMonteCarlo(target, count, random);
    sampler.temper(0.6);
    return draws(List.of(sampler.particles), 0, 0);
  }

  /** So many rounds of all the particles, each after they have forgotten the round before. */
  public static Draws sample(Target target, int count, int rounds, RandomGenerator random) {
    SequentialMonteCarlo sampler = new SequentialMonteCarlo(target, count, random);
    sampler.temper(1);
    List<Particle> all = new ArrayList<>();
    double memory = 0;
    for (int round = 0; round < rounds; round++) {
      memory += sampler.forget() / rounds;
      all.addAll(List.of(sampler.particles));
    }
    return draws(all, all.size() * (1 - memory) / (1 + memory), drift(all));
  }

  private static Draws draws(List<Particle> all, double effective, double drift) {
    return new Draws(
        all.stream().map(Particle::point).toArray(double[][]::new),
        all.stream().mapToDouble(Particle::logLikelihood).toArray(),
        effective,
        drift);
  }

  /** At each power, sweeps go on until a particle has made so many moves on average. */
  private void temper(double moves) {
    for (int stage = 1; power < 1; stage++) {
      double rise = stage == MOST_STAGES ? 1 - power : rise();
      resample(weights(rise));
      power = rise == 1 - power ? 1 : power + rise;
      double moved = 0;
      for (int sweep = 0; moved < moves && sweep < MOST_SWEEPS_IN_STAGE; sweep++) {
        moved += sweep();
      }
    }
  }

  /** By bisection of its logarithm, since a sharp likelihood needs very small powers at first. */
  private double rise() {
    double wanted = EFFECTIVE_SHARE * effective(weights(0));
    double high = 1 - power;
    if (effective(weights(high)) >= wanted) {
      return high;
    }
    double low = 1e-100;
    for (int i = 0; i < 16; i++) {
      double middle = Math.sqrt(low * high);
      if (effective(weights(middle)) >= wanted) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private double[] weights(double rise) {
    double most = Arrays.stream(particles).mapToDouble(Particle::logLikelihood).max().orElseThrow();
    return Arrays.stream(particles)
        .mapToDouble(Particle::logLikelihood)
        .map(own -> own == most ? 1 : Double.isFinite(own) ? Math.exp(rise * (own - most)) : 0)
        .toArray();
  }

  private static double effective(double[] weights) {
    return Math.pow(Arrays.stream(weights).sum(), 2) / Lanes.dot(weights, weights);
  }

  /** Systematic resampling. It keeps the order, so copies of a particle stay in one half. */
  private void resample(double[] weights) {
    double gap = Arrays.stream(weights).sum() / weights.length;
    double next = random.nextDouble() * gap;
    double passed = weights[0];
    Particle[] chosen = new Particle[particles.length];
    for (int i = 0, source = 0; i < chosen.length; i++, next += gap) {
      while (passed <= next && source < weights.length - 1) {
        passed += weights[++source];
      }
      chosen[i] = particles[source];
    }
    particles = chosen;
  }

  /** Sweeps until the particles are unlike what they were, and returns how alike they still are. */
  private double forget() {
    Particle[] before = particles.clone();
    double memory = 1;
    for (int sweep = 0; memory > FORGOTTEN && sweep < MOST_SWEEPS_BETWEEN_DRAWS; sweep++) {
      sweep();
      memory =
          IntStream.range(0, before[0].point().length)
              .mapToDouble(
                  k -> correlation(i -> before[i].point()[k], i -> particles[i].point()[k]))
              .reduce(0, Math::max);
    }
    return memory;
  }

  /** Offers each particle one move, and returns the share that took it. */
  private double sweep() {
    return (move(0, half) + move(half, 0)) / 2;
  }

  private double move(int first, int others) {
    GaussianMixture proposal =
        new GaussianMixture(
            Arrays.stream(particles, others, others + half)
                .map(Particle::point)
                .toArray(double[][]::new));
    int[] kinds = new int[half];
    double[][] offered = new double[half][];
    for (int i = 0; i < half; i++) {
      double[] point = particles[first + i].point();
      kinds[i] = random.nextDouble() < jumping ? 1 : 0;
      // Sizes vary, since one size cannot suit every component.
      offered[i] =
          kinds[i] == 1
              ? proposal.jump(point, random)
              : proposal.step(
                  point, Math.min(1, stepSize * Math.exp(0.5 * random.nextGaussian())), random);
    }
    Particle[] candidates = evaluated(offered);
    double[] tried = {0, 0};
    double[] taken = {0, 0};
    for (int i = 0; i < half; i++) {
      double gain = logRatio(candidates[i], proposal) - logRatio(particles[first + i], proposal);
      tried[kinds[i]]++;
      if (Math.log(random.nextDouble()) < gain) {
        particles[first + i] = candidates[i];
        taken[kinds[i]]++;
      }
    }
    stepSize =
        Math.min(1, stepSize * Math.exp((taken[0] - ACCEPTANCE * tried[0]) / (tried[0] + 4)));
    jumping = Math.max(0.2, Math.min(0.8, 4 * (taken[1] + 0.5) / (tried[1] + 2)));
    return (taken[0] + taken[1]) / half;
  }

  /** The tempered posterior over the proposal. Both kinds of move are accepted by its ratio. */
  private double logRatio(Particle particle, GaussianMixture proposal) {
    double[] point = particle.point();
    return power * particle.logLikelihood()
        - Lanes.dot(point, point) / 2
        - proposal.logDensity(point);
  }

  private Particle[] evaluated(double[][] points) {
    double[] values = target.logLikelihoods(points);
    return IntStream.range(0, points.length)
        .mapToObj(i -> new Particle(points[i], values[i]))
        .toArray(Particle[]::new);
  }

  /** Particles that have all become one have not forgotten anything. */
  private double correlation(IntToDoubleFunction first, IntToDoubleFunction second) {
    double[] x = centred(IntStream.range(0, 2 * half).mapToDouble(first).toArray());
    double[] y = centred(IntStream.range(0, 2 * half).mapToDouble(second).toArray());
    double scale = Math.sqrt(Lanes.dot(x, x) * Lanes.dot(y, y));
    return scale > 0 ? Lanes.dot(x, y) / scale : 1;
  }

  private static double drift(List<Particle> all) {
    double most = 0;
    for (int k = 0; k < all.get(0).point().length; k++) {
      int coordinate = k;
      double[] x = centred(all.stream().mapToDouble(one -> one.point()[coordinate]).toArray());
      double sd = Math.sqrt(Lanes.dot(x, x) / x.length);
      double early = Arrays.stream(x, 0, x.length / 2).average().orElseThrow();
      most = Math.max(most, sd > 0 ? 2 * Math.abs(early) / sd : 0);
    }
    return most;
  }

  private static double[] centred(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }
}
