package org.sonde.answers;

import static org.sonde.analysis.Statistics.mean;
import static org.sonde.analysis.Statistics.square;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.sonde.analysis.PosteriorErrors;
import org.sonde.analysis.Statistics;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Domain;
import org.sonde.numerics.Normal;

/**
 * The share of the inputs' measure where the output is beyond the threshold. Its expectation is the
 * mean of p(x), and its variance the mean over pairs of points of their indicators' covariance.
 */
record ExcursionVolume(
    String output, double threshold, double volume, double sd, List<Double> interval) {
  /** Bounds nodes × runs², which is what the variances cost. */
  private static final double WORK = 4e10;

  private static final int PAIRED_NODES = 192;
  private static final int BLOCKS = 8;
  private static final int ANGLES = 12;

  static ExcursionVolume of(
      Domain domain, Posterior posterior, Exceedance event, RandomGenerator random) {
    int count = Statistics.affordable(WORK / square(posterior.observations().size()), 2048, 32_768);
    double[][] nodes = domain.spread(count, random);
    double[] margins = event.margins(posterior.predict(nodes));
    double[] chances = Arrays.stream(margins).map(Normal::cdf).toArray();
    double[] blocks = new double[BLOCKS];
    Arrays.setAll(blocks, b -> mean(count / BLOCKS, i -> chances[b * count / BLOCKS + i]));
    double volume = mean(blocks);
    double sd =
        Math.sqrt(
            emulatorVariance(posterior, nodes, margins, random)
                + square(Statistics.standardError(blocks)));
    // A set that no node fell in can still hold about three nodes' share.
    double reach =
        Math.max(Normal.BAND_95 * sd, volume * (1 - volume) * count < 1 ? 3.0 / count : 0);
    return new ExcursionVolume(
        posterior.observations().output(),
        event.threshold(),
        volume,
        sd,
        List.of(Math.max(0, volume - reach), Math.min(1, volume + reach)));
  }

  /** Nodes are drawn in proportion to their indicator's sd, which leaves a mean of correlations. */
  private static double emulatorVariance(
      Posterior posterior, double[][] nodes, double[] margins, RandomGenerator random) {
    double[] totals = new double[nodes.length];
    for (int i = 0; i < totals.length; i++) {
      totals[i] = (i > 0 ? totals[i - 1] : 0) + indicatorSd(margins[i]);
    }
    double bound = square(totals[nodes.length - 1] / nodes.length);
    if (!(bound > 0 && posterior.capability(Joint.class).isPresent())) {
      return bound;
    }
    int[] drawn = stratifiedDraws(totals, random);
    double[][] points = Arrays.stream(drawn).mapToObj(i -> nodes[i]).toArray(double[][]::new);
    double[][] covariance = PosteriorErrors.covariance(posterior, points);
    double sum = 0;
    for (int i = 0; i < PAIRED_NODES; i++) {
      for (int j = 0; j < i; j++) {
        double rho = covariance[i][j] / Math.sqrt(covariance[i][i]) / Math.sqrt(covariance[j][j]);
        if (Double.isFinite(rho)) {
          sum += indicatorCorrelation(margins[drawn[i]], margins[drawn[j]], rho);
        }
      }
    }
    return bound * Math.max(0, 2 * sum / (PAIRED_NODES * (PAIRED_NODES - 1)));
  }

  /** One node from each equal slice of the weights, given as running totals. */
  private static int[] stratifiedDraws(double[] totals, RandomGenerator random) {
    double total = totals[totals.length - 1];
    int[] drawn = new int[PAIRED_NODES];
    for (int k = 0, node = 0; k < PAIRED_NODES; k++) {
      double target = total * ((k + random.nextDouble()) / PAIRED_NODES);
      while (totals[node] <= target && totals[node] < total) {
        node++;
      }
      drawn[k] = node;
    }
    return drawn;
  }

  /** For standard normals of correlation ρ being below a and b, by Plackett's integral. */
  static double indicatorCorrelation(double a, double b, double rho) {
    double end = Math.asin(Math.max(-1, Math.min(1, rho)));
    double density =
        mean(
            ANGLES,
            k -> {
              double sine = Math.sin(end * (k + 0.5) / ANGLES);
              return Math.exp(-(a * a + b * b - 2 * a * b * sine) / (2 * (1 - sine * sine)));
            });
    return density * end / (2 * Math.PI) / indicatorSd(a) / indicatorSd(b);
  }

  private static double indicatorSd(double margin) {
    double tail = Normal.cdf(-Math.abs(margin));
    return Math.sqrt(tail * (1 - tail));
  }
}
