package org.sonde.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sonde.api.model.Band;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;

/**
 * The posterior predictive of one output: its emulator averaged over the draws of the unknown
 * inputs, plus any discrepancy. Of a point it reads only the known inputs.
 */
class Predictive implements Posterior {
  private final Inference inference;
  private final Posterior emulator;
  private final Optional<InferredDiscrepancy> discrepancy;
  private final List<String> warnings;

  /** By how much the emulator's variance proved too small. */
  private final double inflation;

  Predictive(Inference inference, String output, Posterior emulator, List<String> warnings) {
    this.inference = inference;
    this.emulator = emulator;
    this.warnings = warnings;
    discrepancy =
        inference
            .likelihood()
            .discrepancy(output)
            .map(own -> new InferredDiscrepancy(inference, own));
    int[] rows = inference.experiment().rowsByOutput().get(output);
    inflation = rows == null ? 1 : inference.likelihood().errors().inflation(rows[0]);
  }

  /** The draws, under the point's condition. */
  final double[][] sites(double[] point) {
    List<Double> condition = inference.experiment().conditionOf(point);
    return inference.examined().stream()
        .map(draw -> inference.experiment().under(condition, draw.point()))
        .toArray(double[][]::new);
  }

  /** From what the emulator says at the {@link #sites}. */
  final NormalMixture mixture(
      double[] point, OptionalDouble at, double[] means, double[] variances) {
    NormalMixture mixture =
        new NormalMixture(
            means.clone(), Arrays.stream(variances).map(own -> inflation * own).toArray());
    discrepancy.ifPresent(own -> own.addTo(mixture, at, inference.experiment().conditionOf(point)));
    return mixture;
  }

  static Prediction moments(int count, IntFunction<NormalMixture> mixtures) {
    Prediction moments = new Prediction(new double[count], new double[count]);
    for (int i = 0; i < count; i++) {
      NormalMixture mixture = mixtures.apply(i);
      moments.means()[i] = mixture.mean();
      moments.variances()[i] = mixture.variance();
    }
    return moments;
  }

  static Band band(int count, IntFunction<NormalMixture> mixtures) {
    Band band = new Band(new double[count], new double[count]);
    for (int i = 0; i < count; i++) {
      NormalMixture mixture = mixtures.apply(i);
      band.lower()[i] = mixture.quantile(0.025);
      band.upper()[i] = mixture.quantile(0.975);
    }
    return band;
  }

  private NormalMixture at(double[] point, boolean withNoise) {
    double[][] sites = sites(point);
    Prediction belief = emulator.predict(sites);
    double[] noise = withNoise ? emulator.noise(sites) : new double[sites.length];
    return mixture(
        point,
        OptionalDouble.empty(),
        belief.means(),
        IntStream.range(0, sites.length)
            .mapToDouble(i -> belief.variances()[i] + noise[i])
            .toArray());
  }

  @Override
  public Prediction predict(double[][] points) {
    return moments(points.length, i -> at(points[i], false));
  }

  @Override
  public Band band(double[][] points) {
    return band(points.length, i -> at(points[i], true));
  }

  @Override
  public double[] noise(double[][] points) {
    return Arrays.stream(points)
        .mapToDouble(point -> Arrays.stream(emulator.noise(sites(point))).average().orElseThrow())
        .toArray();
  }

  @Override
  public Observations observations() {
    return emulator.observations();
  }

  @Override
  public boolean noisy() {
    return emulator.noisy();
  }

  @Override
  public Prediction leaveOneOut() {
    throw new UnsupportedOperationException("it predicts no single run");
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }
}
