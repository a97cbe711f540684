package org.sonde.kriging.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Objective;

/**
 * The fit's criterion, negated: ½ (log det K + yᵀPy), plus ½ log det A when the trend is integrated
 * out, plus the replicates' scatter and the priors. Its gradient is ½ Σ (P − ααᵀ) ∘ ∂K. With
 * several samples of the process, yᵀPy and ααᵀ are their means.
 */
final class Likelihood implements Objective {
  private final TrainingSet training;
  private final FreeParameters freeParameters;
  private final boolean integrated;
  private final boolean penalised;

  /** The criterion at one vector, with what the gradient needs. */
  private record Terms(
      double value,
      double scale,
      Estimate estimate,
      Gram gram,
      List<Regression> regressions,
      double[] scatter,
      double[] repeats) {}

  /** The vector of the least value so far, so that its estimate needs no second factorisation. */
  private double[] bestVector = new double[0];

  private double bestValue = Double.POSITIVE_INFINITY;
  private @Nullable Estimate bestEstimate;

  Likelihood(TrainingSet training, FreeParameters freeParameters) {
    this.training = training;
    this.freeParameters = freeParameters;
    integrated = training.settings().criterion() != Settings.Criterion.ML;
    penalised = training.settings().criterion() == Settings.Criterion.MAP;
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    Arrays.fill(gradient, 0);
    Optional<Terms> terms = terms(x);
    if (terms.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    if (x.length > 0) {
      addGradient(terms.get(), gradient);
    }
    double value = terms.get().value + (penalised ? freeParameters.addPenalty(x, gradient) : 0);
    if (value < bestValue) {
      bestValue = value;
      bestVector = x.clone();
      bestEstimate = terms.get().estimate;
    }
    return value;
  }

  /** The hyperparameters at a vector, with the profiled variance and the nugget that was needed. */
  Estimate estimate(double[] x) {
    return bestEstimate != null && Arrays.equals(x, bestVector)
        ? bestEstimate
        : terms(x).orElseThrow(Gram::notFinite).estimate;
  }

  private Optional<Terms> terms(double[] x) {
    Estimate estimate = freeParameters.estimate(x, training.leastNugget());
    return training
        .gram(estimate)
        .map(gram -> terms(estimate, gram))
        .filter(terms -> Double.isFinite(terms.value));
  }

  private Terms terms(Estimate estimate, Gram gram) {
    Sites sites = training.sites();
    List<Regression> regressions = new ArrayList<>();
    regressions.add(Regression.of(gram, training.relaxation().values(gram)));
    training.samples().forEach(sample -> regressions.add(Regression.of(gram, sample)));
    double quadraticForm = 0;
    for (Regression regression : regressions) {
      quadraticForm += regression.quadraticForm() / regressions.size();
    }
    double logDeterminant =
        gram.factor.logDeterminant() + (integrated ? gram.trendFactor.logDeterminant() : 0);
    double degreesOfFreedom = sites.size() - (integrated ? training.trend().flatTerms() : 0);
    double[] scatter = new double[estimate.noises().length];
    double[] repeats = new double[scatter.length];
    for (int i = 0; i < sites.size(); i++) {
      double noise = gram.noiseOfMeans[i] * sites.counts()[i];
      if (noise > 0 && sites.counts()[i] > 1) {
        scatter[sites.levels()[i]] += sites.sumsOfSquares()[i] / noise;
        repeats[sites.levels()[i]] += sites.counts()[i] - 1;
        logDeterminant += (sites.counts()[i] - 1) * Math.log(noise);
      }
    }
    quadraticForm += Arrays.stream(scatter).sum();
    degreesOfFreedom += Arrays.stream(repeats).sum();
    double scale = 1;
    if (freeParameters.profiled()) {
      // One pseudo-observation with the data's own variance keeps the profiled variance of a
      // very small design away from zero.
      int pseudoObservations = penalised || degreesOfFreedom < 2 || training.constant() ? 1 : 0;
      quadraticForm = Math.max(quadraticForm + pseudoObservations, 1e-30);
      degreesOfFreedom += pseudoObservations;
      scale = quadraticForm / degreesOfFreedom;
    }
    double value =
        (logDeterminant + quadraticForm / scale + degreesOfFreedom * Math.log(scale)) / 2;
    return new Terms(
        value, scale, estimate.scaled(scale, gram.nugget), gram, regressions, scatter, repeats);
  }

  private void addGradient(Terms terms, double[] gradient) {
    Sites sites = training.sites();
    Gram gram = terms.gram;
    double scale = terms.scale * terms.regressions.size();
    double[][] directions = integrated ? gram.trendDirections() : new double[0][];
    List<PriorGradient> partial =
        Stream.generate(freeParameters::zeroGradient)
            .limit(gram.factor.block(sites.size()) + 1L)
            .toList();
    gram.factor.inverseRows(
        (i, row) -> {
          PriorGradient byLevel = partial.get(gram.factor.block(i));
          for (Regression regression : terms.regressions) {
            double[] alpha = regression.weights();
            Lanes.addScaled(-alpha[i] / scale, alpha, 0, row, i + 1);
          }
          for (double[] direction : directions) {
            Lanes.addScaled(-direction[i], direction, 0, row, i + 1);
          }
          // An entry below the diagonal stands for its mirror image too, which cancels the half.
          byLevel.logNoises()[sites.levels()[i]] += row[i] * gram.noiseOfMeans[i] / 2;
          row[i] *= (1 + gram.nugget) / 2;
          gram.rows.addHyperparameterGradient(
              sites.points()[i], sites.levels()[i], i + 1, row, byLevel);
        });
    for (int level = 0; level < terms.scatter.length; level++) {
      partial.get(0).logNoises()[level] +=
          (terms.repeats[level] - terms.scatter[level] / terms.scale) / 2;
    }
    partial.forEach(byLevel -> freeParameters.addHyperparameterGradient(byLevel, gradient));
  }
}
