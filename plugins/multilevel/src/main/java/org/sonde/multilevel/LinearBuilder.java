package org.sonde.multilevel;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.kriging.process.GaussianProcess;
import org.sonde.kriging.process.Gram;
import org.sonde.kriging.process.KrigingPosterior;
import org.sonde.kriging.process.Relaxation;
import org.sonde.kriging.process.Settings;
import org.sonde.kriging.process.Sites;
import org.sonde.numerics.algebra.Cholesky;
import org.sonde.numerics.algebra.Matrix;

/**
 * Fits y = ρ(x) · below + δ(x). For each value of δ's hyperparameters, ρ's coefficients follow by
 * generalised least squares.
 *
 * @param degree of ρ in each input; −1 holds it at 1
 */
record LinearBuilder(Settings settings, int degree) implements StackedSurrogate.Builder {
  private static final String RHO = "factor";
  private static final double[] ONE = {1};

  /** Runs to spare beyond ρ's coefficients, for the trend and δ's own variance. */
  private static final int SPARE_RUNS = 3;

  @Override
  public Parameters fit(Pairs pairs, Parameters previous, RandomGenerator random) {
    GaussianProcess process = new GaussianProcess(settings);
    Observations increments = pairs.residuals(ONE);
    int dimension = settings.domain().dimension();
    int spare =
        Sites.pool(increments).size()
            - SPARE_RUNS
            - (settings.trend() == Settings.TrendKind.LINEAR ? dimension : 0);
    if (degree < 0 || spare < 1) {
      return process.fit(increments, previous, random).with(RHO, ONE);
    }
    int terms = 1 + dimension * Math.min(degree, (spare - 1) / dimension);
    Relaxation best = gram -> Sites.pool(pairs.residuals(coefficients(gram, pairs, terms))).means();
    Parameters fitted = process.fit(increments, previous, random, best);
    return fitted.with(
        RHO, coefficients(process.condition(increments, fitted).gram(), pairs, terms));
  }

  @Override
  public Storey condition(Pairs pairs, Parameters parameters) {
    Observations residuals = pairs.residuals(parameters.get(RHO));
    return new LinearStorey(
        new KrigingPosterior(
            new GaussianProcess(settings).condition(residuals, parameters), residuals, 0),
        parameters.get(RHO));
  }

  private static double[] coefficients(Gram gram, Pairs pairs, int terms) {
    Sites sites = gram.sites();
    Matrix regressors = Matrix.zeros(terms, sites.size());
    for (int run = 0; run < pairs.below().length; run++) {
      double[] values = LinearStorey.terms(pairs.runs().points()[run], terms);
      for (int term = 0; term < terms; term++) {
        regressors.set(term, sites.owners()[run], values[term] * pairs.below()[run]);
      }
    }
    Matrix weighted = regressors.times(gram.precision());
    Matrix normal = weighted.timesTransposed(regressors);
    double[] increments = Arrays.stream(sites.means()).map(mean -> mean - gram.centre(0)).toArray();
    // The sites hold y − below, so this solves for ρ − 1, which is 0 if the level below is flat.
    double[] rho =
        Cholesky.of(
                terms,
                (i, row) -> {
                  normal.copyRow(i, row);
                  row[i] *= 1 + 1e-10;
                })
            .map(factor -> factor.solve(weighted.times(increments)))
            .orElse(new double[terms]);
    rho[0] += 1;
    return rho;
  }
}
