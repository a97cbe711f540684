package org.sonde.kriging.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sonde.api.model.Kernel;
import org.sonde.api.model.Kernel.Hyperparameter;

/** The hyperparameters that one structure leaves free, as one vector with bounds and priors. */
final class FreeParameters {
  // Each is (name, lower bound, upper bound, prior centre, prior scale). Variances are given as
  // logarithms of shares of the data's variance.
  private static final Hyperparameter VARIANCE = new Hyperparameter("variance", -25, 25, 0.5, 2.5);

  /**
   * Of the discrepancy δ between two levels: a priori, a fifth of the data's standard deviation.
   */
  private static final Hyperparameter DISCREPANCY_VARIANCE =
      new Hyperparameter("variance", -30, 20, -3, 3);

  /** Centred on 1, since the levels approximate the same output. */
  private static final Hyperparameter RHO = new Hyperparameter("rho", -1e3, 1e3, 1, 0.5);

  private static final Hyperparameter NOISE = new Hyperparameter("noise", -30, 8, -5, 4);

  /** Of a cheaper level in a noise-free study: centred far lower than {@link #NOISE}. */
  private static final Hyperparameter GRID_NOISE = new Hyperparameter("noise", -36, 8, -11, 4);

  /**
   * A level with fewer sites than this keeps its discrepancy's hyperparameters fixed. Its intercept
   * and ρ fit two runs exactly, so a fitted variance would fall to zero.
   */
  private static final int FEWEST_SITES_TO_FIT_DISCREPANCY = 3;

  /** The log variance at which such a discrepancy is held. */
  private static final double HELD_DISCREPANCY_VARIANCE = -2.5;

  private final Settings settings;
  private final Structure structure;
  private final List<Kernel> kernels;
  private final double dataVariance;
  private final boolean profiled;
  private final List<Hyperparameter> free = new ArrayList<>();

  // Where each level's numbers are in the vector; -1 if they are fixed.
  private final int[] kernelAt;
  private final int[] varianceAt;
  private final int[] rhoAt;
  private final int[] noiseAt;

  FreeParameters(TrainingSet training, Structure structure) {
    settings = training.settings();
    this.structure = structure;
    int levels = settings.levels();
    kernels =
        IntStream.range(0, levels)
            .mapToObj(
                level ->
                    settings.kernels().get(level).alternatives().get(structure.families()[level]))
            .toList();
    dataVariance = Math.pow(training.trend().scale(), 2);
    profiled = levels == 1 && kernels.get(0).variance().isEmpty() && settings.noiseVariance() == 0;
    kernelAt = new int[levels];
    varianceAt = new int[levels];
    rhoAt = new int[levels - 1];
    noiseAt = new int[levels];
    for (int level = 0; level < levels; level++) {
      kernelAt[level] = free.size();
      boolean tooFewSites =
          level > 0 && training.sites().countAt(level) < FEWEST_SITES_TO_FIT_DISCREPANCY;
      kernels
          .get(level)
          .free()
          .forEach(unknown -> free.add(tooFewSites ? held(unknown, unknown.typical()) : unknown));
      varianceAt[level] =
          addIf(
              !profiled && kernels.get(level).variance().isEmpty(),
              level == 0
                  ? VARIANCE
                  : tooFewSites
                      ? held(DISCREPANCY_VARIANCE, HELD_DISCREPANCY_VARIANCE)
                      : DISCREPANCY_VARIANCE);
      if (level < levels - 1) {
        rhoAt[level] = addIf(settings.rho().isEmpty(), RHO);
      }
      // Coarse grids are often rough at a scale that no design resolves.
      boolean gridNoise = level < levels - 1 && settings.noise() == Settings.Noise.AUTO;
      noiseAt[level] =
          addIf(structure.noisy() || gridNoise, structure.noisy() ? NOISE : GRID_NOISE);
    }
  }

  Structure structure() {
    return structure;
  }

  /** Whether the overall variance is left out of the vector and found in closed form. */
  boolean profiled() {
    return profiled;
  }

  int size() {
    return free.size();
  }

  double[] each(ToDoubleFunction<Hyperparameter> property) {
    return free.stream().mapToDouble(property).toArray();
  }

  Estimate estimate(double[] x, double nugget) {
    int levels = kernels.size();
    double[][] values = new double[levels][];
    double[] variances = new double[levels];
    double[] rho = new double[levels - 1];
    double[] noises = new double[levels];
    Arrays.setAll(
        values,
        l -> Arrays.copyOfRange(x, kernelAt[l], kernelAt[l] + kernels.get(l).free().size()));
    Arrays.setAll(
        variances,
        l ->
            varianceAt[l] < 0
                ? kernels.get(l).variance().orElse(dataVariance)
                : dataVariance * Math.exp(x[varianceAt[l]]));
    Arrays.setAll(rho, l -> rhoAt[l] < 0 ? settings.rho().orElseThrow().get(l) : x[rhoAt[l]]);
    Arrays.setAll(
        noises,
        l -> noiseAt[l] < 0 ? settings.noiseVariance() : dataVariance * Math.exp(x[noiseAt[l]]));
    return new Estimate(structure.families(), values, variances, rho, noises, nugget);
  }

  /**
   * A start that copies every value it shares with an estimate, which may be of another structure.
   * The rest are at their priors' centres.
   */
  double[] near(Estimate estimate) {
    double[] x = each(Hyperparameter::typical);
    double unit = profiled ? estimate.variances()[0] : dataVariance;
    for (int level = 0; level < kernels.size(); level++) {
      double[] values = estimate.kernels()[level];
      List<Hyperparameter> theirs =
          settings.kernels().get(level).alternatives().get(estimate.families()[level]).free();
      List<Hyperparameter> ours = kernels.get(level).free();
      for (int k = 0;
          k < Math.min(values.length, ours.size()) && ours.get(k).equals(theirs.get(k));
          k++) {
        x[kernelAt[level] + k] = values[k];
      }
      set(x, varianceAt[level], Math.log(estimate.variances()[level] / unit));
      set(x, noiseAt[level], Math.log(estimate.noises()[level] / unit));
      if (level < rhoAt.length) {
        set(x, rhoAt[level], estimate.rho()[level]);
      }
    }
    return x;
  }

  /** The same, but each level whose family differs starts from its priors' centre. */
  double[] nearWhereAlike(Estimate estimate) {
    double[] x = near(estimate);
    for (int level = 0; level < kernels.size(); level++) {
      int end =
          kernelAt[level] + kernels.get(level).free().size() + (varianceAt[level] < 0 ? 0 : 1);
      for (int k = kernelAt[level];
          k < end && estimate.families()[level] != structure.families()[level];
          k++) {
        x[k] = free.get(k).typical();
      }
    }
    return x;
  }

  /**
   * The optimiser's unit for each parameter. The data fix ρ to about the relative standard
   * deviation of the discrepancy above it, so that is its unit.
   */
  double[] steps(double[] x) {
    double[] steps = each(unknown -> 1);
    double[] variances = estimate(x, 0).variances();
    for (int level = 0; level < rhoAt.length; level++) {
      set(
          steps,
          rhoAt[level],
          Math.min(RHO.spread(), Math.sqrt(variances[level + 1] / dataVariance)));
    }
    return steps;
  }

  /** The vector with the cheapest level's own numbers taken from an estimate. */
  double[] withFirstLevel(Estimate estimate, double[] others) {
    double[] x = others.clone();
    System.arraycopy(near(estimate), 0, x, 0, kernelAt[1]);
    if (rhoAt[0] >= 0) {
      x[rhoAt[0]] = others[rhoAt[0]];
    }
    return x;
  }

  PriorGradient zeroGradient() {
    boolean scales =
        IntStream.concat(Arrays.stream(varianceAt), Arrays.stream(rhoAt)).anyMatch(at -> at >= 0);
    return PriorGradient.zero(
        kernels.stream().mapToInt(kernel -> kernel.free().size()).toArray(), scales);
  }

  void addHyperparameterGradient(PriorGradient byLevel, double[] gradient) {
    for (int level = 0; level < kernels.size(); level++) {
      for (int k = 0; k < byLevel.kernels()[level].length; k++) {
        gradient[kernelAt[level] + k] += byLevel.kernels()[level][k];
      }
      add(gradient, varianceAt[level], byLevel.logVariances()[level]);
      add(gradient, noiseAt[level], byLevel.logNoises()[level]);
      if (level < rhoAt.length) {
        add(gradient, rhoAt[level], byLevel.rho()[level]);
      }
    }
  }

  /**
   * Returns the negative log prior, and adds its gradient. Each is a Student t with four degrees of
   * freedom, which steadies a small fit but gives way to data that disagree.
   */
  double addPenalty(double[] x, double[] gradient) {
    double penalty = 0;
    for (int i = 0; i < x.length; i++) {
      double offset = x[i] - free.get(i).typical();
      double spread = offset > 0 ? free.get(i).spreadAbove() : free.get(i).spread();
      double z = offset / spread;
      penalty += 2.5 * Math.log1p(z * z / 4);
      gradient[i] += 5 * z / (4 + z * z) / spread;
    }
    return penalty;
  }

  private static Hyperparameter held(Hyperparameter unknown, double value) {
    return new Hyperparameter(unknown.name(), value, value, value, unknown.spread());
  }

  private int addIf(boolean unknown, Hyperparameter hyperparameter) {
    if (!unknown) {
      return -1;
    }
    free.add(hyperparameter);
    return free.size() - 1;
  }

  private static void set(double[] x, int at, double value) {
    if (at >= 0 && Double.isFinite(value)) {
      x[at] = value;
    }
  }

  private static void add(double[] gradient, int at, double slope) {
    if (at >= 0) {
      gradient[at] += slope;
    }
  }
}
