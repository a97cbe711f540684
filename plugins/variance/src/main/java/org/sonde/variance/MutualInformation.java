package org.sonde.variance;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonde.api.BadInputException;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.choice.Score;
import org.sonde.api.choice.Situation;
import org.sonde.api.model.Correlation;
import org.sonde.api.model.Increments;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Surrogate;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.algebra.Cholesky;

/**
 * The variance of a candidate given the design, over its variance given the other candidates, both
 * on the correlation scale. Every denominator comes from one inverse P, as 1/Pᵢᵢ − nugget.
 *
 * @param smoothing the least nugget among the candidates
 */
record MutualInformation(double smoothing) implements Acquisition {
  /** The candidates' correlation matrix is inverted, in O(n³) time and O(n²) memory. */
  private static final int MOST_CANDIDATES = 10_000;

  @Override
  public Score prepare(Situation situation) {
    List<Kriging> processes =
        situation.posteriors().values().stream()
            .map(Processes::behind)
            .map(
                posterior ->
                    posterior
                        .capability(Increments.class)
                        .map(steps -> steps.increment(situation.level()))
                        .or(() -> posterior.capability(Kriging.class))
                        .orElseThrow())
            .toList();
    return new Score() {
      @Override
      public double[] at(double[][] points) {
        if (points.length > MOST_CANDIDATES) {
          throw new BadInputException(
              "mutual information compares at most "
                  + MOST_CANDIDATES
                  + " candidates at once, not "
                  + points.length
                  + "; give fewer");
        }
        double[] sums = new double[points.length];
        processes.forEach(
            process -> Lanes.addScaled(1, ratios(process, points), 0, sums, sums.length));
        return sums;
      }

      @Override
      public boolean pointwise() {
        return false;
      }
    };
  }

  /** On increments, each level is scored by its own process. */
  @Override
  public boolean weighsLevels() {
    return true;
  }

  @Override
  public Optional<String> objection(Surrogate surrogate) {
    return surrogate.latent().offers(Kriging.class) || surrogate.latent().offers(Increments.class)
        ? Optional.empty()
        : Optional.of(
            "mutual information needs the kernel of one Gaussian process, as in gp or increments; use imse or variance");
  }

  private double[] ratios(Kriging process, double[][] points) {
    Correlation.Rows rows = process.correlation().against(points);
    double[] nuggets =
        Arrays.stream(process.noise(points))
            .map(noise -> Math.max(smoothing, noise / process.processVariance()))
            .toArray();
    double[] precisions =
        Cholesky.of(
                points.length,
                (i, row) -> {
                  rows.fill(points[i], i + 1, row);
                  row[i] += nuggets[i];
                })
            .orElseThrow(
                () ->
                    new BadInputException(
                        "the candidates are too close for a smoothing of "
                            + smoothing
                            + "; raise it"))
            .inverseDiagonal();
    double[] variances = process.predict(points).variances();
    return IntStream.range(0, points.length)
        .mapToDouble(
            i ->
                variances[i]
                    / process.processVariance()
                    / Math.max(1e-6 * nuggets[i], 1 / precisions[i] - nuggets[i]))
        .toArray();
  }
}
