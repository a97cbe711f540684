package org.sonde.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonde.api.model.Anova;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Domain;
import org.sonde.numerics.Normal;

/**
 * The output's average over the other inputs, as one input moves through its values.
 *
 * @param sample evenly spread points to average over
 * @param mean the output's average over all inputs
 */
record MainEffects(
    Domain domain, Posterior posterior, Optional<Anova> exact, double[][] sample, double mean) {
  private static final int STOPS = 17;
  private static final int MOST_CHOICES = 64;
  private static final double NORMAL_REACH = 2.5;

  /** Bounds predictions × runs², which is what the bands cost. */
  private static final double BAND_WORK = 1e10;

  /** The input's values under {@code at}, and the effect with its 95% band. */
  Map<String, Object> curve(int input) {
    double[][] stops = stops(input);
    double[] effects = effects(input, stops);
    double[] reach = bands(input, stops);
    Map<String, Object> curve = new LinkedHashMap<>();
    curve.put(
        "at",
        Arrays.stream(stops)
            .map(stop -> List.copyOf(domain.shown(domain.toUser(stop)).values()).get(input))
            .toList());
    curve.put("mean", Arrays.stream(effects).boxed().toList());
    curve.put(
        "lower", IntStream.range(0, stops.length).mapToObj(s -> effects[s] - reach[s]).toList());
    curve.put(
        "upper", IntStream.range(0, stops.length).mapToObj(s -> effects[s] + reach[s]).toList());
    return curve;
  }

  private double[][] stops(int input) {
    double reach = domain.axis(input).reach(NORMAL_REACH);
    List<double[]> stops = new ArrayList<>();
    int count = Math.max(STOPS, Math.min(MOST_CHOICES, domain.axis(input).choices().size()));
    for (int s = 0; s < count; s++) {
      double[] stop = new double[domain.dimension()];
      stop[input] = reach * (2.0 * s / (count - 1) - 1);
      stop = domain.snap(stop);
      if (s == 0 || stop[input] > stops.get(stops.size() - 1)[input]) {
        stops.add(stop);
      }
    }
    return stops.toArray(double[][]::new);
  }

  private double[] effects(int input, double[][] stops) {
    if (exact.isPresent()) {
      return Arrays.stream(stops)
          .mapToDouble(stop -> exact.get().mainEffect(input, stop[input]))
          .toArray();
    }
    int rows = domain.dimension() == 1 ? 1 : sample.length / 16;
    double[] values = posterior.means(held(input, stops, rows));
    // Most of the few rows' error is one offset, which the known mean reveals.
    double offset =
        rows == 1 ? 0 : mean - Statistics.mean(posterior.means(Arrays.copyOf(sample, rows)));
    return IntStream.range(0, stops.length)
        .mapToDouble(
            s -> offset + Statistics.mean(Arrays.copyOfRange(values, s * rows, (s + 1) * rows)))
        .toArray();
  }

  /** The variance of an average is the average covariance; few rows err on the wide side. */
  private double[] bands(int input, double[][] stops) {
    double cost = STOPS * domain.dimension() * Statistics.square(posterior.observations().size());
    int rows = domain.dimension() == 1 ? 1 : Statistics.affordable(BAND_WORK / cost, 2, 16);
    double[][] covariance = PosteriorErrors.covariance(posterior, held(input, stops, rows));
    double[] reach = new double[stops.length];
    for (int s = 0; s < reach.length; s++) {
      int first = s * rows;
      double variance =
          Statistics.mean(rows * rows, i -> covariance[first + i / rows][first + i % rows]);
      reach[s] = Normal.BAND_95 * Math.sqrt(Math.max(0, variance));
    }
    return reach;
  }

  /** The first rows of the sample, with the input held at each stop in turn. */
  private double[][] held(int input, double[][] stops, int rows) {
    double[][] points = new double[stops.length * rows][];
    for (int i = 0; i < points.length; i++) {
      points[i] = sample[i % rows].clone();
      points[i][input] = stops[i / rows][input];
    }
    return points;
  }
}
