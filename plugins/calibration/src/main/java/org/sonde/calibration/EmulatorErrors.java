package org.sonde.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Residuals;
import org.sonde.api.problem.Site;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.algebra.PivotedCholesky;

/**
 * The covariance of the emulators' errors over the measurements. Numbers are emulated one by one,
 * yet err together: taken as independent, many small errors would seem to cancel. Their correlation
 * is that of the outputs' leave-one-out residuals, times that between the conditions.
 */
final class EmulatorErrors {
  private static final int MOST_PATTERNS = 12;

  /** The share of each variance that stays independent, since the correlation is an estimate. */
  private static final double INDEPENDENT = 0.1;

  /** Each estimate is shrunk as if so many more runs had agreed with the emulators. */
  private static final double PRIOR_RUNS = 3;

  /** The correlation between conditions is averaged over so many points, and as many outputs. */
  private static final int PROBES = 4;

  private static final int FEWEST_NEAR = 12;

  private final Experiment experiment;

  /** By output, the standardised leave-one-out residual of each top-level run. */
  private final Map<String, Map<Site, Double>> residuals;

  private final Covariance.Block numbers;

  /** By row, the factor on the emulator's standard deviation. */
  private final double[] widening;

  private EmulatorErrors(
      Experiment experiment,
      Map<String, Map<Site, Double>> residuals,
      Covariance.Block numbers,
      double[] widening) {
    this.experiment = experiment;
    this.residuals = residuals;
    this.numbers = numbers;
    this.widening = widening;
  }

  /** With the correlation that holds around some points. */
  static EmulatorErrors of(Emulators emulators, int top, double[][] points) {
    Experiment experiment = emulators.experiment();
    Map<String, Map<Site, Double>> residuals = new LinkedHashMap<>();
    for (String output : experiment.rowsByOutput().keySet()) {
      residuals.put(output, standardised(emulators.posterior(output), top));
    }
    int[] rows =
        IntStream.range(0, experiment.size())
            .filter(row -> experiment.get(row).at().isEmpty())
            .toArray();
    List<String> outputs = List.copyOf(experiment.grouped(rows, Measurement::output).keySet());
    double[][] signs =
        spatialSigns(outputs.stream().map(name -> residuals.getOrDefault(name, Map.of())).toList());
    double[][] between = betweenConditions(emulators, outputs, points);
    int[] output =
        Arrays.stream(rows).map(i -> outputs.indexOf(experiment.get(i).output())).toArray();
    int[] condition =
        Arrays.stream(rows)
            .map(i -> experiment.conditions().indexOf(experiment.get(i).condition()))
            .toArray();
    PivotedCholesky patterns =
        new PivotedCholesky(
            rows.length,
            (i, j) ->
                (1 - INDEPENDENT)
                    * (output[i] == output[j] ? 1 : Lanes.dot(signs[output[i]], signs[output[j]]))
                    * between[condition[i]][condition[j]],
            MOST_PATTERNS,
            INDEPENDENT);
    double[] ones = new double[experiment.size()];
    Arrays.fill(ones, 1);
    return new EmulatorErrors(
        experiment, residuals, new Covariance.Block(rows, patterns.columns()), ones);
  }

  private static Map<Site, Double> standardised(Posterior posterior, int top) {
    Observations data = posterior.observations().atLevel(top);
    Map<Site, Double> bySite = new LinkedHashMap<>();
    try {
      Residuals left = data.size() > 2 ? Residuals.leaveOneOut(posterior, top) : null;
      for (int i = 0; left != null && i < data.size(); i++) {
        double z = left.at(i) / Math.sqrt(left.predicted().variances()[i]);
        if (Double.isFinite(z)) {
          bySite.put(new Site(data.points()[i], top), z);
        }
      }
    } catch (UnsupportedOperationException cannotLeaveOut) {
      bySite.clear();
    }
    return bySite;
  }

  /**
   * A vector for each output, whose dot products are correlations. Each run is first scaled to the
   * same length, so that one wild run does not decide them.
   */
  private static double[][] spatialSigns(List<Map<Site, Double>> residuals) {
    List<Site> sites = residuals.stream().flatMap(own -> own.keySet().stream()).distinct().toList();
    double[][] signs = new double[residuals.size()][sites.size()];
    for (int i = 0; i < sites.size(); i++) {
      double square = Double.MIN_NORMAL;
      for (int a = 0; a < signs.length; a++) {
        signs[a][i] = residuals.get(a).getOrDefault(sites.get(i), 0.0);
        square += signs[a][i] * signs[a][i];
      }
      for (double[] own : signs) {
        own[i] /= Math.sqrt(square);
      }
    }
    for (double[] own : signs) {
      double square = Lanes.dot(own, own) * (1 + PRIOR_RUNS / own.length);
      Lanes.scale(square > 0 ? 1 / Math.sqrt(square) : 0, own, own.length);
    }
    return signs;
  }

  /** An emulator that gives no covariances is taken to err alike under all conditions. */
  private static double[][] betweenConditions(
      Emulators emulators, List<String> outputs, double[][] points) {
    Experiment experiment = emulators.experiment();
    int size = experiment.conditions().size();
    double[][] sums = new double[size][size];
    int count = 0;
    for (int probe = 0; probe < PROBES * PROBES && size > 1 && !outputs.isEmpty(); probe++) {
      double[] point = points[probe * points.length / (PROBES * PROBES)];
      Joint joint =
          emulators
              .posterior(outputs.get(probe % outputs.size()))
              .capability(Joint.class)
              .orElse(null);
      if (joint != null) {
        double[][] sites =
            experiment.conditions().stream()
                .map(condition -> experiment.under(condition, point))
                .toArray(double[][]::new);
        double[] covariances = joint.covariancesWith(sites).at(sites);
        double[] sds = joint.noise(sites).clone();
        Arrays.setAll(sds, i -> Math.sqrt(sds[i] + covariances[i * size + i]));
        for (int i = 0; i < size * size; i++) {
          double scale = sds[i / size] * sds[i % size];
          sums[i / size][i % size] +=
              scale > 0 ? Math.max(-1, Math.min(1, covariances[i] / scale)) : 0;
        }
        count++;
      }
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        sums[i][j] = i == j || count == 0 ? 1 : sums[i][j] / count;
      }
    }
    return sums;
  }

  /** With each output's errors as large as they proved at the runs nearest to some points. */
  EmulatorErrors checkedNear(double[][] points) {
    Map<Site, Double> distances = new HashMap<>();
    Comparator<Site> nearest =
        Comparator.comparingDouble(
            site ->
                distances.computeIfAbsent(
                    site,
                    unused ->
                        Arrays.stream(points)
                            .mapToDouble(point -> experiment.squaredDistance(point, site.point()))
                            .min()
                            .orElseThrow()));
    double[] wider = widening.clone();
    experiment
        .rowsByOutput()
        .forEach(
            (output, rows) -> {
              Map<Site, Double> own = Objects.requireNonNull(residuals.get(output));
              int count = Math.min(own.size(), Math.max(FEWEST_NEAR, own.size() / 5));
              double squares =
                  own.entrySet().stream()
                      .sorted(Map.Entry.comparingByKey(nearest))
                      .limit(count)
                      .mapToDouble(run -> run.getValue() * run.getValue())
                      .sum();
              for (int row : rows) {
                wider[row] = Math.sqrt(Math.max(1, (squares + PRIOR_RUNS) / (count + PRIOR_RUNS)));
              }
            });
    return new EmulatorErrors(experiment, residuals, numbers, wider);
  }

  /** With every standard deviation so many times as large. */
  EmulatorErrors widened(double times) {
    return new EmulatorErrors(
        experiment, residuals, numbers, Arrays.stream(widening).map(own -> times * own).toArray());
  }

  /** The factor on the variance that the row's emulator states. */
  double inflation(int row) {
    return widening[row] * widening[row];
  }

  double variance(Emulators.Predicted predicted, int row) {
    return inflation(row) * predicted.variances()[row];
  }

  /** Their covariance, plus another that is given by its diagonal and its blocks. */
  Covariance plus(Emulators.Predicted predicted, double[] diagonal, List<Covariance.Block> blocks) {
    List<Covariance.Block> own = blocks(predicted);
    double[] sum = independent(predicted, own);
    Arrays.setAll(sum, row -> sum[row] + diagonal[row]);
    own.addAll(own.size() - 1, blocks);
    return new Covariance(sum, own);
  }

  /** The variance of a weighted sum of the errors. */
  double varianceOf(Emulators.Predicted predicted, double[] weights) {
    List<Covariance.Block> own = blocks(predicted);
    double[] left = independent(predicted, own);
    double sum = 0;
    for (int row = 0; row < left.length; row++) {
      sum += weights[row] * weights[row] * left[row];
    }
    for (Covariance.Block block : own) {
      double[] along = Arrays.stream(block.rows()).mapToDouble(row -> weights[row]).toArray();
      for (double[] factor : block.factors()) {
        sum += Math.pow(Lanes.dot(factor, along), 2);
      }
    }
    return sum;
  }

  /** Those of the curves, and then that of all the numbers. */
  private List<Covariance.Block> blocks(Emulators.Predicted predicted) {
    double[] sds = new double[widening.length];
    Arrays.setAll(sds, row -> Math.sqrt(variance(predicted, row)));
    List<Covariance.Block> blocks = new ArrayList<>();
    predicted.curves().forEach(curve -> blocks.add(curve.scaled(widening)));
    blocks.add(numbers.scaled(sds));
    return blocks;
  }

  private double[] independent(Emulators.Predicted predicted, List<Covariance.Block> blocks) {
    double[] left = new double[widening.length];
    Arrays.setAll(left, row -> variance(predicted, row));
    for (Covariance.Block block : blocks) {
      for (int j = 0; j < block.rows().length; j++) {
        left[block.rows()[j]] = Math.max(0, left[block.rows()[j]] - block.variance(j));
      }
    }
    return left;
  }
}
