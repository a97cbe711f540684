package org.sonde.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonde.api.choice.Score;
import org.sonde.api.model.Covariances;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Levelled;
import org.sonde.api.model.Posterior;
import org.sonde.calibration.Emulators.Predicted;
import org.sonde.calibration.sampler.Draws;

/**
 * Draws of the posterior under the measured conditions, at which the emulators should be right. A
 * run's score is Σ w ρ² over these nodes and the outputs, where ρ is its correlation with the node,
 * and w the emulator's share of the variance of the node's measurements. That is damped by the
 * likelihood, so that runs also fit the data.
 */
final class PosteriorNodes {
  private static final int NODES = Inference.FEWEST_ROUGH;

  /** Only the outputs whose errors matter most are scored. */
  private static final int MOST_OUTPUTS = 12;

  /** An output, and its weight at each node. */
  private record Weighted(Posterior posterior, double[] weights) {}

  private final Likelihood likelihood;
  private final int top;
  private final double[][] nodes = new double[NODES][];
  private final List<Weighted> outputs;
  private final double[] bestState;
  private final double bestLogLikelihood;

  PosteriorNodes(Emulators emulators, int top, RandomGenerator random) {
    this.top = top;
    Experiment experiment = emulators.experiment();
    // Some runs then refine what is known, and others look where the emulators cannot yet tell.
    likelihood = Likelihood.of(emulators, top).hopeful(random.nextDouble());
    Draws draws = Inference.rough(likelihood, random);
    int best =
        IntStream.range(0, draws.points().length)
            .boxed()
            .max(Comparator.comparingDouble(i -> draws.logLikelihoods()[i]))
            .orElseThrow();
    bestState = draws.points()[best];
    bestLogLikelihood = draws.logLikelihoods()[best];
    double[][] states = Inference.evenly(draws.points(), NODES);
    states[0] = bestState;
    double[][] points = likelihood.points(states);
    List<List<Double>> conditions = experiment.conditions();
    int offset = random.nextInt(conditions.size());
    int stride = Math.max(1, conditions.size() / NODES);
    Arrays.setAll(
        nodes,
        j ->
            experiment.under(conditions.get((offset + j * stride) % conditions.size()), points[j]));
    outputs = weighted(states, emulators.at(points));
  }

  private List<Weighted> weighted(double[][] states, List<Predicted> predicted) {
    Experiment experiment = likelihood.emulators().experiment();
    List<double[]> sds = Arrays.stream(states).map(likelihood::sds).toList();
    List<Weighted> all = new ArrayList<>();
    for (Map.Entry<String, int[]> output : experiment.rowsByOutput().entrySet()) {
      Map<List<Double>, int[]> rows = experiment.grouped(output.getValue(), Measurement::condition);
      double[] weights = new double[NODES];
      for (int j = 0; j < NODES; j++) {
        for (int row : rows.getOrDefault(experiment.conditionOf(nodes[j]), new int[0])) {
          double variance = likelihood.errors().variance(predicted.get(j), row);
          double share = variance / (variance + Math.pow(sds.get(j)[row], 2));
          weights[j] += share > 0 ? share / NODES : 0;
        }
      }
      all.add(new Weighted(likelihood.emulators().posterior(output.getKey()), weights));
    }
    all.sort(Comparator.comparingDouble(each -> -Arrays.stream(each.weights()).sum()));
    return all.subList(0, Math.min(MOST_OUTPUTS, all.size()));
  }

  Score score(int level) {
    List<Score> parts = outputs.stream().map(output -> reduction(output, level)).toList();
    return new Score() {
      @Override
      public double[] at(double[][] points) {
        List<double[]> reductions = parts.stream().map(part -> part.at(points)).toList();
        double[] fits = likelihood.at(points, i -> bestState);
        double[] scores = new double[points.length];
        for (int i = 0; i < scores.length; i++) {
          for (double[] reduction : reductions) {
            scores[i] += reduction[i];
          }
          scores[i] *= damping(fits[i]);
        }
        return scores;
      }

      @Override
      public double[][] hints() {
        return nodes.clone();
      }
    };
  }

  /** The root of the likelihood, which spares the posterior's flanks but not what lies beyond. */
  private double damping(double logLikelihood) {
    double behind = bestLogLikelihood - logLikelihood;
    return behind > 0 ? Math.exp(-behind / 2) : 1;
  }

  private Score reduction(Weighted output, int level) {
    Posterior posterior = output.posterior();
    Optional<Levelled> levelled =
        posterior.capability(Levelled.class).filter(unused -> level < top);
    Optional<Covariances> covariances =
        levelled
            .map(each -> each.covariancesWith(nodes, level))
            .or(() -> posterior.capability(Joint.class).map(each -> each.covariancesWith(nodes)));
    double[] atNodes = posterior.predict(nodes).variances();
    Posterior own = levelled.<Posterior>map(each -> each.level(level)).orElse(posterior);
    return points -> {
      double[] variances = own.predict(points).variances();
      double[] noise = own.noise(points);
      double[] across = covariances.map(each -> each.at(points)).orElse(null);
      double[] sums = new double[points.length];
      for (int i = 0; i < points.length; i++) {
        for (int j = 0; j < NODES; j++) {
          // Without covariances, a run is worth as much as it is uncertain itself.
          double share =
              across == null
                  ? variances[i] / (variances[i] + atNodes[j])
                  : Math.pow(across[i * NODES + j], 2) / ((variances[i] + noise[i]) * atNodes[j]);
          sums[i] +=
              share > 0 && Double.isFinite(share) ? output.weights()[j] * Math.min(1, share) : 0;
        }
      }
      return sums;
    };
  }
}
