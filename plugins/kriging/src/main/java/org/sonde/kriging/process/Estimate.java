package org.sonde.kriging.process;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sonde.api.model.Correlation;
import org.sonde.api.model.Parameters;
import org.sonde.numerics.Lanes;

/**
 * What a fit chose, by level and in the output's units.
 *
 * @param families indices into the kernels' alternatives
 * @param kernels the values of their free hyperparameters
 * @param noises zero where the level has none
 */
record Estimate(
    int[] families,
    double[][] kernels,
    double[] variances,
    double[] rho,
    double[] noises,
    double nugget) {
  static final String NUGGET = "_nugget";
  static final String VARIANCE = "variance";
  static final String NOISE = "noise";

  static Optional<Estimate> read(Parameters saved, int levels) {
    return saved
        .find("kernel-family")
        .filter(families -> families.length == levels)
        .map(
            families ->
                new Estimate(
                    Arrays.stream(families).mapToInt(family -> (int) family).toArray(),
                    IntStream.range(0, levels)
                        .mapToObj(level -> saved.get("kernel." + (level + 1)))
                        .toArray(double[][]::new),
                    saved.get(VARIANCE),
                    saved.get("rho"),
                    saved.get(NOISE),
                    saved.get(NUGGET)[0]));
  }

  Parameters write() {
    Parameters saved =
        Parameters.NONE
            .with("kernel-family", Arrays.stream(families).asDoubleStream().toArray())
            .with(VARIANCE, variances)
            .with("rho", rho)
            .with(NOISE, noises)
            .with(NUGGET, nugget);
    for (int level = 0; level < kernels.length; level++) {
      saved = saved.with("kernel." + (level + 1), kernels[level]);
    }
    return saved;
  }

  Prior prior(Settings settings, Function<double[][], double[]> noiseShape) {
    List<Correlation> correlations =
        IntStream.range(0, families.length)
            .mapToObj(
                level ->
                    settings
                        .kernels()
                        .get(level)
                        .alternatives()
                        .get(families[level])
                        .at(kernels[level]))
            .toList();
    return new Prior(correlations, variances, rho, noises, noiseShape);
  }

  /** With each level's variance and noise multiplied by its factor. */
  Estimate inflated(double[] factors) {
    return new Estimate(
        families,
        kernels,
        IntStream.range(0, factors.length)
            .mapToDouble(level -> factors[level] * variances[level])
            .toArray(),
        rho,
        IntStream.range(0, factors.length)
            .mapToDouble(level -> factors[level] * noises[level])
            .toArray(),
        nugget);
  }

  /** With the noise of every level but the top multiplied by the factor. */
  Estimate withCheaperNoises(double factor) {
    double[] less = noises.clone();
    Lanes.scale(factor, less, less.length - 1);
    return new Estimate(families, kernels, variances, rho, less, nugget);
  }

  /** With every variance multiplied by the factor, and with the nugget that was needed. */
  Estimate scaled(double factor, double neededNugget) {
    return new Estimate(
        families,
        kernels,
        Arrays.stream(variances).map(v -> v * factor).toArray(),
        rho,
        Arrays.stream(noises).map(v -> v * factor).toArray(),
        neededNugget);
  }
}
