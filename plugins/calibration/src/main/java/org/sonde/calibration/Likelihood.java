package org.sonde.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonde.calibration.Emulators.Predicted;
import org.sonde.calibration.sampler.Target;
import org.sonde.numerics.Threads;

/**
 * The measurements are normal about the emulators' means, with the sum of three covariances: their
 * own, the emulators', and any discrepancy's. A state is the sampler's coordinates: first for the
 * inputs, then for the unknown standard deviations.
 */
final class Likelihood implements Target {
  /** An unknown sd is probably between 0.02% and 400% of how much its output varies. */
  private static final double TYPICAL_NOISE = 0.03;

  private static final double NOISE_LOG_SD = 2.5;

  /** A discrepancy is probably between 0.5% and 200% of that. */
  private static final double TYPICAL_DISCREPANCY = 0.1;

  private static final double DISCREPANCY_LOG_SD = 1.5;

  /** The most patterns of discrepancy for one output, and for all together. */
  private static final int OWN_PATTERNS = 24;

  private static final int ALL_PATTERNS = 96;

  private static final int PRIOR_POINTS = 32;

  private final Emulators emulators;
  private final Experiment experiment;
  private final Prior prior;
  private final EmulatorErrors errors;
  private final double[] spreads;
  private final double hope;
  private final UnknownSizes noise;
  private final UnknownSizes discrepancy;
  private final Map<String, Discrepancy> discrepancies = new LinkedHashMap<>();

  private Likelihood(Emulators emulators, EmulatorErrors errors, double[] spreads, double hope) {
    this.hope = hope;
    this.emulators = emulators;
    this.errors = errors;
    this.spreads = spreads;
    experiment = emulators.experiment();
    prior = new Prior(experiment);
    noise =
        new UnknownSizes(
            experiment,
            row -> experiment.get(row).sd().isEmpty(),
            prior.dimension(),
            Arrays.stream(spreads).map(spread -> TYPICAL_NOISE * spread).toArray(),
            NOISE_LOG_SD);
    discrepancy =
        new UnknownSizes(
            experiment,
            row -> experiment.discrepancy(),
            noise.end(),
            Arrays.stream(spreads).map(spread -> TYPICAL_DISCREPANCY * spread).toArray(),
            DISCREPANCY_LOG_SD);
    if (experiment.discrepancy()) {
      Map<String, int[]> outputs = experiment.rowsByOutput();
      int most = Math.max(1, Math.min(OWN_PATTERNS, ALL_PATTERNS / outputs.size()));
      outputs.forEach(
          (name, rows) -> discrepancies.put(name, new Discrepancy(experiment, rows, most)));
    }
  }

  /** With the emulators' errors as they state them. */
  static Likelihood of(Emulators emulators, int top) {
    double[][] points = new Prior(emulators.experiment()).points(PRIOR_POINTS);
    return new Likelihood(
        emulators,
        EmulatorErrors.of(emulators, top, points),
        spreads(emulators.experiment(), emulators.at(points)),
        0);
  }

  Likelihood with(EmulatorErrors other) {
    return new Likelihood(emulators, other, spreads, hope);
  }

  /**
   * What it may yet become. Where the emulators are vague it is low, even if the simulator fits
   * there, since they spread their belief thinly. This forgives a share of that, and widens them to
   * match. A half gives the root of its expected square, and 1 all that they cannot rule out.
   */
  Likelihood hopeful(double share) {
    return new Likelihood(emulators, errors.widened(Math.pow(2, share)), spreads, share);
  }

  /** By row, its output's mean absolute deviation over the prior and over the output's rows. */
  private static double[] spreads(Experiment experiment, List<Predicted> predicted) {
    double[] spreads = new double[experiment.size()];
    for (int[] rows : experiment.rowsByOutput().values()) {
      double[] values =
          predicted.stream()
              .flatMapToDouble(one -> Arrays.stream(rows).mapToDouble(row -> one.means()[row]))
              .sorted()
              .toArray();
      double median = values[values.length / 2];
      double spread =
          Arrays.stream(values).map(value -> Math.abs(value - median)).sum() / values.length;
      // An output that never varies has only its size to go by.
      double size = Math.max(Math.abs(median), Math.abs(experiment.get(rows[0]).value()));
      double scale = spread > 1e-12 * size ? spread : size > 0 ? size : 1;
      Arrays.stream(rows).forEach(row -> spreads[row] = scale);
    }
    return spreads;
  }

  Emulators emulators() {
    return emulators;
  }

  EmulatorErrors errors() {
    return errors;
  }

  Prior prior() {
    return prior;
  }

  int dimension() {
    return discrepancy.end();
  }

  /** How much the row's output varies. */
  double spread(int row) {
    return spreads[row];
  }

  Optional<Discrepancy> discrepancy(String output) {
    return Optional.ofNullable(discrepancies.get(output));
  }

  /** The scaled points of states that are allowed. */
  double[][] points(double[][] states) {
    return Arrays.stream(states)
        .map(state -> prior.point(state).orElseThrow())
        .toArray(double[][]::new);
  }

  /** By row, the measurement's own standard deviation. */
  double[] sds(double[] state) {
    double[] sds = noise.at(state);
    Arrays.setAll(sds, row -> experiment.get(row).sd().orElse(sds[row]));
    return sds;
  }

  /** By row, the discrepancy's standard deviation. */
  double[] discrepancySds(double[] state) {
    return discrepancy.at(state);
  }

  double[] residuals(Predicted predicted) {
    double[] residuals = new double[experiment.size()];
    Arrays.setAll(residuals, row -> experiment.get(row).value() - predicted.means()[row]);
    return residuals;
  }

  Covariance covariance(Predicted predicted, double[] state) {
    return covariance(state, (diagonal, blocks) -> errors.plus(predicted, diagonal, blocks));
  }

  /** Completes that of the measurements and the discrepancy. */
  private Covariance covariance(
      double[] state, BiFunction<double[], List<Covariance.Block>, Covariance> complete) {
    double[] diagonal = sds(state);
    Arrays.setAll(diagonal, row -> diagonal[row] * diagonal[row]);
    double[] sizes = discrepancySds(state);
    List<Covariance.Block> blocks = new ArrayList<>();
    for (Discrepancy each : discrepancies.values()) {
      Covariance.Block block = each.block().scaled(sizes);
      for (int j = 0; j < block.rows().length; j++) {
        int row = block.rows()[j];
        diagonal[row] += Math.max(0, sizes[row] * sizes[row] - block.variance(j));
      }
      blocks.add(block);
    }
    return complete.apply(diagonal, blocks);
  }

  /** Its logarithm at each point, up to a constant. A state gives only the standard deviations. */
  double[] at(double[][] points, IntFunction<double[]> states) {
    double[] values = new double[points.length];
    for (int from = 0; from < points.length; from += emulators.batch()) {
      int first = from;
      List<Predicted> some =
          emulators.at(
              Arrays.copyOfRange(points, from, Math.min(points.length, from + emulators.batch())));
      Threads.forEach(
          some.size(), j -> values[first + j] = at(some.get(j), states.apply(first + j)));
    }
    return values;
  }

  private double at(Predicted predicted, double[] state) {
    Covariance covariance = covariance(predicted, state);
    double volume = covariance.logDeterminant();
    if (hope > 0) {
      volume -= hope * (volume - covariance(state, Covariance::new).logDeterminant());
    }
    double value = -(covariance.squaredLength(residuals(predicted)) + volume) / 2;
    return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double[] draw(RandomGenerator random) {
    return prior.draw(dimension(), random);
  }

  @Override
  public double[] logLikelihoods(double[][] states) {
    List<Optional<double[]>> points = Arrays.stream(states).map(prior::point).toList();
    int[] allowed =
        IntStream.range(0, states.length).filter(i -> points.get(i).isPresent()).toArray();
    double[] found =
        at(
            Arrays.stream(allowed)
                .mapToObj(i -> points.get(i).orElseThrow())
                .toArray(double[][]::new),
            j -> states[allowed[j]]);
    double[] values = new double[states.length];
    Arrays.fill(values, Double.NEGATIVE_INFINITY);
    for (int j = 0; j < allowed.length; j++) {
      values[allowed[j]] = found[j];
    }
    return values;
  }
}
