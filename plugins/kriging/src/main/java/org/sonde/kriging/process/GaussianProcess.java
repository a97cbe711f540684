package org.sonde.kriging.process;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;

/** Fits and conditions a process whose observations' levels are those of its settings. */
public record GaussianProcess(Settings settings) {
  /**
   * A first fit to more sites than this starts from a fit to a third of them, since each step of
   * the search costs O(n³).
   */
  private static final int LARGE = 450;

  /**
   * Kernel families and noise are chosen again only when the data have grown by this factor, since
   * that takes several searches. Fits in between are warm starts.
   */
  private static final double GROWTH = 1.12;

  private static final String INFLATION = "_widening";
  private static final String CHOSEN_AT = "_chosen-at";

  public Parameters fit(Observations data, Parameters previous, RandomGenerator random) {
    return settings.noise() == Settings.Noise.VARYING
        ? new VaryingNoise(this).fit(data, previous, random)
        : fit(data, previous, random, Relaxation.NONE);
  }

  /** Fits with the values that the relaxation chooses. The data's own values only set the scale. */
  public Parameters fit(
      Observations data, Parameters previous, RandomGenerator random, Relaxation relaxation) {
    return fit(
        data, TrainingSet.of(settings, data, Prior.EVEN_NOISE, relaxation), previous, random);
  }

  Parameters fit(
      Observations data, TrainingSet training, Parameters previous, RandomGenerator random) {
    Fitter fitter = new Fitter(training, random);
    if (training.constant()) {
      return fitter.unfitted().write().with(CHOSEN_AT, 0).with(Parameters.PROVISIONAL, 1);
    }
    double chosenAt = previous.find(CHOSEN_AT).map(saved -> saved[0]).orElse(0.0);
    Optional<Estimate> last = Estimate.read(previous, settings.levels());
    double size = effectiveSize(settings, training.sites());
    if (last.isEmpty() || chosenAt == 0) {
      return saved(first(data, training, random), training, size);
    }
    Optimum warm = fitter.warmStart(last.get(), Optional.empty());
    return size < GROWTH * chosenAt
        ? saved(warm, training, chosenAt)
        : saved(fitter.searchAlternatives(warm, fitter.starts()), training, size);
  }

  public Conditioned condition(Observations data, Parameters parameters) {
    return condition(data, parameters, Relaxation.NONE);
  }

  public Conditioned condition(Observations data, Parameters parameters, Relaxation relaxation) {
    Function<double[][], double[]> shape =
        settings.noise() == Settings.Noise.VARYING
            ? new VaryingNoise(this).shape(data, parameters)
            : Prior.EVEN_NOISE;
    return condition(data, TrainingSet.of(settings, data, shape, relaxation), parameters);
  }

  Conditioned condition(Observations data, TrainingSet training, Parameters parameters) {
    Estimate estimate =
        Estimate.read(parameters, settings.levels())
            .orElseThrow(
                () ->
                    new IllegalArgumentException("the parameters are not those of this surrogate"));
    Gram gram =
        training
            .gram(parameters.find(INFLATION).map(estimate::inflated).orElse(estimate))
            .orElseThrow(Gram::notFinite);
    return new Conditioned(settings, data, gram, training.relaxation().values(gram));
  }

  /** The standard deviation of the noise that a fit's nugget stands for, at the first level. */
  public static double nuggetSd(Parameters fitted) {
    return Math.sqrt(fitted.get(Estimate.VARIANCE)[0] * fitted.get(Estimate.NUGGET)[0]);
  }

  /** The variance of the noise that a fit found at the first level; 0 for none. */
  public static double noiseVariance(Parameters fitted) {
    return fitted.get(Estimate.NOISE)[0];
  }

  /** A fit of one level with another process variance. */
  public static Parameters withVariance(Parameters fitted, double variance) {
    return fitted.with(Estimate.VARIANCE, variance);
  }

  public static Parameters withNugget(Parameters fitted, double nugget) {
    return fitted.with(Estimate.NUGGET, nugget);
  }

  /** The same fit with every variance multiplied by the factor, which leaves the means alone. */
  public static Parameters narrowed(Parameters fitted, double factor) {
    return fitted.with(
        INFLATION, Arrays.stream(fitted.get(INFLATION)).map(each -> each * factor).toArray());
  }

  /** Whether a fit found noise at its top level. */
  public static boolean noisy(Parameters fitted) {
    double[] noises = fitted.get(Estimate.NOISE);
    return noises[noises.length - 1] > 0;
  }

  /** About a third of the sites, if there are too many to search on all and those vary. */
  public static Optional<Observations> subset(
      Settings settings, Observations data, RandomGenerator random) {
    Sites sites = Sites.pool(data);
    if (sites.size() <= LARGE) {
      return Optional.empty();
    }
    // A level with few sites keeps them all.
    double[] shares =
        IntStream.range(0, settings.levels())
            .mapToDouble(
                level -> Math.max(1.0 / 3, LARGE / 3.0 / settings.levels() / sites.countAt(level)))
            .toArray();
    double[] draws = random.doubles(sites.size()).toArray();
    return Optional.of(data.where(i -> draws[sites.siteOf()[i]] < shares[data.levels()[i]]))
        .filter(
            part -> !TrainingSet.of(settings, part, Prior.EVEN_NOISE, Relaxation.NONE).constant());
  }

  static Parameters saved(Estimate estimate, double[] inflation) {
    return estimate.write().with(INFLATION, inflation);
  }

  private Parameters saved(Optimum optimum, TrainingSet training, double chosenAt) {
    return saved(
            optimum.estimate(),
            VarianceInflation.of(settings, training.sites(), optimum.estimate()))
        .with(CHOSEN_AT, chosenAt);
  }

  private Optimum first(Observations data, TrainingSet training, RandomGenerator random) {
    Fitter fitter = new Fitter(training, random);
    Optional<Observations> subset =
        training.relaxation().equals(Relaxation.NONE)
            ? subset(settings, data, random)
            : Optional.empty();
    if (subset.isEmpty()) {
      return fitter.fresh();
    }
    Optimum rough =
        first(
            subset.get(),
            TrainingSet.of(settings, subset.get(), training.noiseShape(), Relaxation.NONE),
            random);
    return fitter.searchAlternatives(fitter.warmStart(rough.estimate(), rough.curvature()), 1);
  }

  /**
   * The product of the levels' numbers of sites. Unlike their sum, it grows markedly when a level
   * with few runs gains one.
   */
  public static double effectiveSize(Settings settings, Sites sites) {
    return Math.exp(
        IntStream.range(0, settings.levels())
            .mapToDouble(level -> Math.log(Math.max(1, sites.countAt(level))))
            .sum());
  }
}
