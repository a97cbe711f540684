package org.sonde.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.sonde.numerics.Lanes;

/** One output's discrepancy given the measurements, for each examined draw of the inputs. */
final class InferredDiscrepancy {
  /**
   * The weights of the discrepancy's patterns F, which are normal with mean a² Fᵀ Σ⁻¹ r and
   * covariance a² I − a⁴ Fᵀ Σ⁻¹ F.
   *
   * @param prior the variance a²
   * @param learned the matrix a⁴ Fᵀ Σ⁻¹ F
   */
  private record Weights(double prior, double[] means, double[][] learned) {}

  private final Discrepancy discrepancy;
  private final List<Weights> byDraw;

  InferredDiscrepancy(Inference inference, Discrepancy discrepancy) {
    this.discrepancy = discrepancy;
    Covariance.Block block = discrepancy.block();
    double[][] patterns = new double[block.factors().length][inference.experiment().size()];
    for (int k = 0; k < patterns.length; k++) {
      for (int j = 0; j < block.rows().length; j++) {
        patterns[k][block.rows()[j]] = block.factors()[k][j];
      }
    }
    byDraw =
        inference.examined().stream()
            .map(draw -> weights(inference.likelihood(), draw, patterns, block.rows()[0]))
            .toList();
  }

  private static Weights weights(
      Likelihood likelihood, Inference.Examined draw, double[][] patterns, int row) {
    Covariance covariance = likelihood.covariance(draw.predicted(), draw.state());
    double prior = Math.pow(likelihood.discrepancySds(draw.state())[row], 2);
    return new Weights(
        prior,
        along(patterns, covariance.solve(likelihood.residuals(draw.predicted())), prior),
        Arrays.stream(patterns)
            .map(pattern -> along(patterns, covariance.solve(pattern), prior * prior))
            .toArray(double[][]::new));
  }

  private static double[] along(double[][] rows, double[] vector, double scale) {
    return Arrays.stream(rows).mapToDouble(row -> scale * Lanes.dot(row, vector)).toArray();
  }

  /** The simulator's value at a place, draw by draw, becomes reality's. */
  void addTo(NormalMixture simulated, OptionalDouble at, List<Double> condition) {
    double[] here = discrepancy.patternsAt(at, condition);
    for (int i = 0; i < byDraw.size(); i++) {
      Weights weights = byDraw.get(i);
      simulated.means()[i] += Lanes.dot(here, weights.means());
      simulated.variances()[i] +=
          Math.max(0, weights.prior() - Lanes.dot(here, along(weights.learned(), here, 1)));
    }
  }
}
