package org.sonde.kriging.average;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Residuals;
import org.sonde.api.model.Transform;
import org.sonde.api.problem.Problem;
import org.sonde.kriging.process.FamilyFitter;

/**
 * The logarithm of a model's weight: minus that of its mean squared error, plus its evidence as if
 * from a few runs. Leaving runs out flatters a model with many hyperparameters, and evidence alone
 * is blind to the large errors that a logarithm can make in the output's units.
 */
final class Weighing {
  /** The whole evidence would give one model all the weight, though none of them is true. */
  private static final double RUNS_OF_EVIDENCE = 5;

  /** A mean squared error falls as the square of what the evidence of one run rises by. */
  private static final double RUNS_FOR_ERROR = 2;

  /**
   * An emulator gets no credit for telling apart values under this share of the largest. Otherwise
   * an output that is clipped just above 0 would be all the evidence that a logarithm needs.
   */
  private static final double NEGLIGIBLE = 1e-3;

  private static final int NODES = 256;

  private final Averaging surrogate;
  private final Observations data;
  private final Observations own;
  private final double[][] nodes;

  Weighing(Averaging surrogate, Observations data, RandomGenerator random) {
    this.surrogate = surrogate;
    this.data = data;
    own = surrogate.own(data);
    Problem problem = surrogate.problem();
    // The error over all inputs says little of an optimum or a contour.
    boolean byError = problem.goal().global() && !surrogate.fewTopRuns(data);
    nodes = byError ? problem.domain().spread(NODES, random) : new double[0][];
  }

  double logWeight(Transform transform, FamilyFitter.Fit fit) {
    double logSlope = transform == Transform.NONE ? 0 : logarithmsSlope();
    double evidence = fit.evidence(logSlope) / own.size();
    double weight =
        nodes.length == 0
            ? (RUNS_OF_EVIDENCE + RUNS_FOR_ERROR) * evidence
            : RUNS_OF_EVIDENCE * evidence
                - Math.log(error(surrogate.posterior(data, transform, fit.parameters())));
    return Double.isNaN(weight) ? Double.NEGATIVE_INFINITY : weight - Math.log(fit.optimism());
  }

  /** The mean logarithm of 1/|y|. */
  private double logarithmsSlope() {
    double[] sizes = Arrays.stream(own.values()).map(Math::abs).toArray();
    double floor =
        surrogate.problem().goal().global()
            ? NEGLIGIBLE * Arrays.stream(sizes).max().orElseThrow()
            : 0;
    return -Arrays.stream(sizes)
        .map(size -> Math.log(Math.max(floor, size)))
        .average()
        .orElseThrow();
  }

  /** The leave-one-out error, raised if the model expects more over the inputs than at its runs. */
  double error(Posterior posterior) {
    Residuals residuals = Residuals.leaveOneOut(posterior, surrogate.problem().topLevel());
    double atRuns = mean(residuals.predicted().variances());
    double overall = mean(posterior.predict(nodes).variances()) + mean(posterior.noise(nodes));
    return Math.max(Double.MIN_NORMAL, residuals.meanSquare() * Math.max(1, overall / atRuns));
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }
}
