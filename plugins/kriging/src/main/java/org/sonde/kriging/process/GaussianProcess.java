package org.sonde.kriging.process;

import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;

/** Fits and conditions a process whose observations' levels are those of its settings. */
public record GaussianProcess(Settings settings) {
  /** A first fit to more sites than this starts from a fit to a third of them. */
  private static final int LARGE = 450;

  /** The discrete choices are made again whenever the data have grown by this factor. */
  private static final double GROWTH = 1.12;

  private static final String WIDENING = "_widening";
  private static final String CHOSEN_AT = "_chosen-at";

  public Parameters fit(Observations data, Parameters previous, RandomGenerator random) {
    return settings.noise() == Settings.Noise.VARYING
        ? new VaryingNoise(this).fit(data, previous, random)
        : fit(data, previous, random, Relaxation.NONE);
  }

  /** Fits with the values that the relaxation chooses. The data's own values only set the scale. */
  public Parameters fit(
      Observations data, Parameters previous, RandomGenerator random, Relaxation relaxation) {
    return fit(data, Evidence.of(settings, data, Prior.EVEN_NOISE, relaxation), previous, random);
  }

  Parameters fit(
      Observations data, Evidence evidence, Parameters previous, RandomGenerator random) {
    Fitter fitter = new Fitter(evidence, random);
    if (evidence.featureless()) {
      return fitter.unfitted().write().with(CHOSEN_AT, 0).with(Parameters.PROVISIONAL, 1);
    }
    double chosenAt = previous.find(CHOSEN_AT).map(saved -> saved[0]).orElse(0.0);
    Optional<Estimate> last = Estimate.read(previous, settings.levels());
    double size = information(evidence.sites());
    if (last.isEmpty() || chosenAt == 0) {
      return saved(first(data, evidence, random), evidence, size);
    }
    Optimum followed = fitter.follow(last.get(), Optional.empty());
    return size < GROWTH * chosenAt
        ? saved(followed, evidence, chosenAt)
        : saved(fitter.reconsider(followed, fitter.starts()), evidence, size);
  }

  public Conditioned condition(Observations data, Parameters parameters) {
    return condition(data, parameters, Relaxation.NONE);
  }

  public Conditioned condition(Observations data, Parameters parameters, Relaxation relaxation) {
    Function<double[][], double[]> shape =
        settings.noise() == Settings.Noise.VARYING
            ? new VaryingNoise(this).shape(data, parameters)
            : Prior.EVEN_NOISE;
    return condition(data, Evidence.of(settings, data, shape, relaxation), parameters);
  }

  Conditioned condition(Observations data, Evidence evidence, Parameters parameters) {
    Estimate estimate =
        Estimate.read(parameters, settings.levels())
            .orElseThrow(
                () ->
                    new IllegalArgumentException("the parameters are not those of this surrogate"));
    Gram gram =
        evidence
            .gram(parameters.find(WIDENING).map(estimate::widened).orElse(estimate))
            .orElseThrow(Gram::notFinite);
    return new Conditioned(settings, data, gram, evidence.relaxation().values(gram));
  }

  /** The standard deviation of the noise that a fit's nugget stands for, at the first level. */
  public static double blur(Parameters fitted) {
    return Math.sqrt(fitted.get(Estimate.VARIANCE)[0] * fitted.get(Estimate.NUGGET)[0]);
  }

  /** A fit of one level with another process variance. */
  public static Parameters withVariance(Parameters fitted, double variance) {
    return fitted.with(Estimate.VARIANCE, variance);
  }

  public static Parameters withNugget(Parameters fitted, double nugget) {
    return fitted.with(Estimate.NUGGET, nugget);
  }

  private Parameters saved(Optimum optimum, Evidence evidence, double chosenAt) {
    return optimum
        .estimate()
        .write()
        .with(CHOSEN_AT, chosenAt)
        .with(WIDENING, Widening.of(settings, evidence.sites(), optimum.estimate()));
  }

  private Optimum first(Observations data, Evidence evidence, RandomGenerator random) {
    Fitter fitter = new Fitter(evidence, random);
    Sites sites = evidence.sites();
    if (sites.size() <= LARGE || !evidence.relaxation().equals(Relaxation.NONE)) {
      return fitter.fresh();
    }
    // Scarce levels are kept whole.
    double[] shares =
        IntStream.range(0, settings.levels())
            .mapToDouble(
                level -> Math.max(1.0 / 3, LARGE / 3.0 / settings.levels() / sites.countAt(level)))
            .toArray();
    double[] draws = random.doubles(sites.size()).toArray();
    Observations subset = data.where(i -> draws[sites.owners()[i]] < shares[data.levels()[i]]);
    Evidence part = Evidence.of(settings, subset, evidence.noiseShape(), Relaxation.NONE);
    if (part.featureless()) {
      return fitter.fresh();
    }
    Optimum rough = first(subset, part, random);
    return fitter.reconsider(fitter.follow(rough.estimate(), rough.curvature()), 1);
  }

  /** The product of the levels' sizes, which grows when a scarce level does. */
  private double information(Sites sites) {
    return Math.exp(
        IntStream.range(0, settings.levels())
            .mapToDouble(level -> Math.log(Math.max(1, sites.countAt(level))))
            .sum());
  }
}
