package org.sonde.kriging.process;

import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;

/** Fits the first level's kernel families one by one, for whoever weighs them and picks none. */
public final class FamilyFitter {
  /** With more unknowns than this for each site, a family can fit even the runs left out. */
  private static final double MOST_UNKNOWNS_PER_SITE = 0.75;

  private static final double MOST_OPTIMISM = 9;
  private static final int MOST_POLISHES = 4;
  private static final double LEAST_GAIN = 0.3;

  /** One family's fit. */
  public static final class Fit {
    private final Optimum optimum;
    private final TrainingSet training;

    private Fit(Optimum optimum, TrainingSet training) {
      this.optimum = optimum;
      this.training = training;
    }

    /** What {@link GaussianProcess#condition} reads. */
    public Parameters parameters() {
      return GaussianProcess.saved(
          optimum.estimate(),
          VarianceInflation.inAverage(training.settings(), training.sites(), optimum.estimate()));
    }

    /** See {@link FamilyFitter#optimism}. */
    public double optimism() {
      return FamilyFitter.optimism(optimum.estimate().kernels()[0].length, training.sites().size());
    }

    /**
     * The log posterior density of the fit, up to a constant.
     *
     * @param logSlope the mean logarithm of the derivative of a transform that the values went
     *     through, which makes this a density of the values before it
     */
    public double evidence(double logSlope) {
      Sites sites = training.sites();
      int values =
          IntStream.range(0, sites.size())
              .map(i -> optimum.estimate().noises()[sites.levels()[i]] > 0 ? sites.counts()[i] : 1)
              .sum();
      return (values - training.trend().size()) * logSlope - optimum.value();
    }
  }

  private final TrainingSet training;

  private final Fitter fitter;

  public FamilyFitter(Settings settings, Observations data, RandomGenerator random) {
    training = TrainingSet.of(settings, data, Prior.EVEN_NOISE, Relaxation.NONE);

    fitter = new Fitter(training, random);
  }

  /**
   * By how much a fit understates its squared error, for having learnt a variance and so many
   * hyperparameters from the same sites: 1/(1 − p/n)², as in generalised cross-validation.
   */
  public static double optimism(int hyperparameters, int sites) {
    return Math.min(
        MOST_OPTIMISM, Math.pow(Math.max(0, 1 - unknownsPerSite(hyperparameters, sites)), -2));
  }

  /** Whether the sites are enough to test a family. */
  public boolean supports(int family) {
    int hyperparameters =
        training.settings().kernels().get(0).alternatives().get(family).free().size();
    return unknownsPerSite(hyperparameters, training.sites().size()) <= MOST_UNKNOWNS_PER_SITE;
  }

  /** Whether the values vary, so that there is anything to fit. */
  public boolean varies() {
    return !training.constant();
  }

  /** The first family, with either noise model. With levels, further starts are left to others. */
  public Fit first(Optional<Parameters> last) {
    Optimum known = last.map(earlier -> warm(earlier).optimum).orElseGet(fitter::fromCentre);
    return fit(
        fitter.withOtherNoise(
            fitter.restarted(known, training.settings().levels() == 1 ? fitter.starts() : 1)));
  }

  /**
   * Tries further starts for the levels above the first, then searches on while that gains. The
   * factor between two levels can lie in so narrow a valley that one search stops short.
   */
  public Fit polished(Fit known) {
    Optimum best = fitter.withLessGridNoise(fitter.restarted(known.optimum, fitter.starts()));
    for (int round = 0; round < MOST_POLISHES; round++) {
      Optimum next = fitter.warmStart(best.estimate(), Optional.empty());
      if (next.value() > best.value() - LEAST_GAIN) {
        break;
      }
      best = next;
    }
    return fit(best);
  }

  /** From an earlier fit, with the same families and noise. */
  public Fit warm(Parameters last) {
    Estimate estimate = Estimate.read(last, training.settings().levels()).orElseThrow();
    return fit(fitter.warmStart(estimate, Optional.empty()));
  }

  /**
   * Another family, from this one's fit; empty if it has no finite likelihood.
   *
   * @param twice whether to start from short lengths as well
   */
  public Optional<Fit> derived(Fit parent, int family, boolean twice) {
    return fitter
        .search(parent.optimum, parent.optimum.structure().withFamily(0, family), twice)
        .map(this::fit);
  }

  /** The better of this fit and one with the other noise model, if that is left to the fit. */
  public Fit withOtherNoise(Fit known) {
    return fit(fitter.withOtherNoise(known.optimum));
  }

  /** The values of the first level's kernel in a fit's parameters. */
  public static double[] kernelValues(Parameters fitted) {
    return fitted.get("kernel.1");
  }

  private static double unknownsPerSite(int hyperparameters, int sites) {
    return (hyperparameters + 1.0) / Math.max(1, sites - 1);
  }

  private Fit fit(Optimum optimum) {
    return new Fit(optimum, training);
  }
}
