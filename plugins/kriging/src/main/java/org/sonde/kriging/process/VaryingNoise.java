package org.sonde.kriging.process;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.problem.Site;
import org.sonde.kriging.kernel.MaternKernel;

/**
 * Learns a smooth log noise variance h(x) by Fisher scoring. At each site the squared residuals
 * give a noisy estimate of h, called a reading (the working response). A second process smooths the
 * readings, and the first is fitted again.
 */
final class VaryingNoise {
  private static final String READINGS = "noise-readings";
  private static final String FREEDOM = "noise-freedom";
  private static final String SMOOTHER = "noise-process";

  /** Scoring iterations in a first fit. A later fit starts from the last, and makes one. */
  private static final int FIRST_ROUNDS = 5;

  /** Caps a scoring step in the log variance, so that one outlier cannot dominate the smoother. */
  private static final double LARGEST_CORRECTION = 4;

  /** A floor on a site's residual degrees of freedom, which its reading is divided by. */
  private static final double LEAST_FREEDOM = 0.02;

  private final GaussianProcess main;
  private final GaussianProcess smoother;

  VaryingNoise(GaussianProcess main) {
    this.main = main;
    Settings settings = main.settings();
    // The readings' noise is known: it is this unit variance times the shape, 2 / freedom.
    smoother =
        new GaussianProcess(
            new Settings(
                List.of(MaternKernel.plain(settings.domain())),
                Settings.TrendKind.CONSTANT,
                Settings.Noise.NONE,
                1,
                Optional.empty(),
                Settings.Criterion.MAP,
                Optional.of(1),
                Optional.empty(),
                settings.domain()));
  }

  Parameters fit(Observations data, Parameters previous, RandomGenerator random) {
    boolean warm = previous.find(READINGS).isPresent();
    Parameters fitted =
        warm
            ? previous
            : main.fit(
                data,
                TrainingSet.of(main.settings(), data, Prior.EVEN_NOISE, Relaxation.NONE),
                previous,
                random);
    for (int round = 0; round < (warm ? 1 : FIRST_ROUNDS); round++) {
      Parameters noise = readings(main.condition(data, fitted));
      Observations readings = observations(data, noise);
      noise =
          noise.withPart(
              SMOOTHER,
              smoother.fit(readings, training(readings, noise), fitted.part(SMOOTHER), random));
      Parameters refitted =
          main.fit(
              data,
              TrainingSet.of(main.settings(), data, shape(data, noise), Relaxation.NONE),
              fitted,
              random);
      Map<String, double[]> all = new TreeMap<>(noise.values());
      all.putAll(refitted.values());
      fitted = new Parameters(all);
    }
    return fitted;
  }

  /**
   * exp(h), relative to its level over the sites. The readings belong to the data's first sites.
   */
  Function<double[][], double[]> shape(Observations data, Parameters parameters) {
    if (parameters.find(READINGS).isEmpty()) {
      return Prior.EVEN_NOISE;
    }
    Observations readings = observations(data, parameters);
    Conditioned logNoise =
        smoother.condition(readings, training(readings, parameters), parameters.part(SMOOTHER));
    double level = Arrays.stream(logNoise.means(readings.points(), 0)).average().orElse(0);
    return points ->
        Arrays.stream(logNoise.means(points, 0)).map(h -> Math.exp(h - level)).toArray();
  }

  private static Parameters readings(Conditioned process) {
    Gram gram = process.gram();
    Sites sites = gram.sites();
    double[] precision = gram.precisionDiagonal();
    double[] readings = new double[sites.size()];
    double[] freedom = new double[sites.size()];
    for (int i = 0; i < readings.length; i++) {
      double ofMean = gram.noiseOfMeans[i];
      double noise = ofMean * sites.counts()[i];
      double residual = process.regression().weights()[i] * ofMean;
      freedom[i] = Math.max(LEAST_FREEDOM, sites.counts()[i] - 1 + ofMean * precision[i]);
      double ratio =
          (sites.sumsOfSquares()[i] + sites.counts()[i] * residual * residual)
              / (freedom[i] * noise);
      readings[i] = Math.log(noise) + Math.min(LARGEST_CORRECTION, ratio - 1);
    }
    return Parameters.NONE.with(READINGS, readings).with(FREEDOM, freedom);
  }

  private static Observations observations(Observations data, Parameters noise) {
    double[] readings = noise.get(READINGS);
    return new Observations(
        data.output(),
        Arrays.copyOf(Sites.pool(data).points(), readings.length),
        new int[readings.length],
        readings);
  }

  private TrainingSet training(Observations readings, Parameters noise) {
    double[] variances = Arrays.stream(noise.get(FREEDOM)).map(freedom -> 2 / freedom).toArray();
    return TrainingSet.of(
        smoother.settings(), readings, knownAt(readings.points(), variances), Relaxation.NONE);
  }

  /**
   * A noise shape that is known only at the sites, which is all that a fit and the means ask for.
   */
  private static Function<double[][], double[]> knownAt(double[][] sites, double[] variances) {
    Map<Site, Double> known = new HashMap<>();
    for (int i = 0; i < sites.length; i++) {
      known.put(new Site(sites[i], 0), variances[i]);
    }
    return points ->
        Arrays.stream(points)
            .mapToDouble(point -> known.getOrDefault(new Site(point, 0), 2.0))
            .toArray();
  }
}
