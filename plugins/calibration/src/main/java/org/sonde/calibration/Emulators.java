package org.sonde.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonde.api.BadInputException;
import org.sonde.api.model.CurvePosterior;
import org.sonde.api.model.CurvePrediction;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;

/** What the emulators say of every measurement, for any unknown inputs. */
final class Emulators {
  /** Bounds the memory of a batch, in which a curve has tens of factors for each value. */
  private static final int MOST_VALUES = 100_000;

  /**
   * What a fresh run would give, row by row.
   *
   * @param curves the patterns of error within each curve
   */
  record Predicted(double[] means, double[] variances, List<Covariance.Block> curves) {}

  /** Rows that one call to an emulator serves. */
  private interface Source {
    void fill(double[][] points, List<Predicted> predicted);
  }

  private final Experiment experiment;
  private final Map<String, Posterior> posteriors;
  private final List<Source> sources = new ArrayList<>();

  /** It throws a {@link BadInputException} if a measurement has no counterpart in the runs. */
  Emulators(Experiment experiment, Map<String, Posterior> posteriors) {
    this.experiment = experiment;
    this.posteriors = posteriors;
    List<String> missing = missing(experiment, posteriors);
    if (!missing.isEmpty()) {
      throw new BadInputException("'" + missing.get(0) + "' was measured, and no run has given it");
    }
    experiment.rowsByOutput().forEach(this::add);
  }

  /** The measured outputs that no run has given. */
  static List<String> missing(Experiment experiment, Map<String, Posterior> posteriors) {
    return experiment.rowsByOutput().keySet().stream()
        .filter(
            output ->
                !posteriors.containsKey(output)
                    || posteriors.get(output).observations().size() == 0)
        .toList();
  }

  Experiment experiment() {
    return experiment;
  }

  Posterior posterior(String output) {
    return Objects.requireNonNull(posteriors.get(output), output);
  }

  private void add(String output, int[] rows) {
    Optional<CurvePosterior> curve = CurvePosterior.of(posterior(output));
    if (Arrays.stream(rows)
        .anyMatch(row -> experiment.get(row).at().isPresent() != curve.isPresent())) {
      throw new BadInputException(
          (curve.isPresent()
                  ? "'%s' is a curve, so give each of its measurements a position under 'at'"
                  : "'%s' is a number, so leave 'at' empty in its measurements")
              .formatted(output));
    }
    Map<List<Double>, int[]> byCondition = experiment.grouped(rows, Measurement::condition);
    if (curve.isEmpty()) {
      sources.add(number(posterior(output), byCondition));
      return;
    }
    try {
      byCondition.forEach((condition, own) -> sources.add(curve(curve.get(), condition, own)));
    } catch (IllegalArgumentException beyond) {
      throw new BadInputException(
          "'%s' was measured beyond its curve: %s; remove such measurements"
              .formatted(output, beyond.getMessage()),
          beyond);
    }
  }

  private Source number(Posterior posterior, Map<List<Double>, int[]> byCondition) {
    return (points, predicted) -> {
      double[][] sites =
          byCondition.keySet().stream()
              .flatMap(condition -> under(condition, points))
              .toArray(double[][]::new);
      Prediction belief = posterior.predict(sites);
      double[] noise = posterior.noisy() ? posterior.noise(sites) : new double[sites.length];
      int site = 0;
      for (int[] rows : byCondition.values()) {
        for (Predicted one : predicted) {
          for (int row : rows) {
            one.means()[row] = belief.means()[site];
            one.variances()[row] = belief.variances()[site] + noise[site];
          }
          site++;
        }
      }
    };
  }

  private Source curve(CurvePosterior posterior, List<Double> condition, int[] rows) {
    CurvePosterior.Values values =
        posterior.at(
            Arrays.stream(rows)
                .mapToDouble(row -> experiment.get(row).at().orElseThrow())
                .toArray());
    return (points, predicted) -> {
      List<CurvePrediction> beliefs =
          values.predict(under(condition, points).toArray(double[][]::new));
      for (int i = 0; i < points.length; i++) {
        double[] means = beliefs.get(i).means();
        double[] variances = beliefs.get(i).variances();
        double[] noise = beliefs.get(i).noise();
        for (int j = 0; j < rows.length; j++) {
          predicted.get(i).means()[rows[j]] = means[j];
          predicted.get(i).variances()[rows[j]] = variances[j] + noise[j];
        }
        predicted.get(i).curves().add(new Covariance.Block(rows, beliefs.get(i).factors()));
      }
    };
  }

  private Stream<double[]> under(List<Double> condition, double[][] points) {
    return Arrays.stream(points).map(point -> experiment.under(condition, point));
  }

  /** How many points to ask for at once. */
  int batch() {
    return Math.max(1, MOST_VALUES / experiment.size());
  }

  /** One for each point, whose known inputs are ignored. */
  List<Predicted> at(double[][] points) {
    int size = experiment.size();
    List<Predicted> predicted =
        Arrays.stream(points)
            .map(point -> new Predicted(new double[size], new double[size], new ArrayList<>()))
            .toList();
    sources.forEach(source -> source.fill(points, predicted));
    return predicted;
  }
}
