package org.sonde.multilevel;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.kriging.process.GaussianProcess;
import org.sonde.kriging.process.Gram;
import org.sonde.kriging.process.Relaxation;
import org.sonde.kriging.process.Settings;
import org.sonde.kriging.process.Sites;
import org.sonde.numerics.algebra.Cholesky;
import org.sonde.numerics.algebra.Matrix;
import org.sonde.numerics.algebra.RowAction;

/**
 * Fits y = ρ(x) · below + δ(x). For each value of δ's hyperparameters, ρ's coefficients follow by
 * generalised least squares.
 *
 * @param degree of ρ in each input; empty holds it at 1
 */
record LinearLevelFitter(Settings settings, OptionalInt degree) implements LevelFitter {
  private static final String RHO = "factor";
  private static final double[] ONE = {1};

  /** A relative ridge that keeps the normal equations solvable when ρ's terms are collinear. */
  private static final double RIDGE = 1e-10;

  /**
   * Sites left for the trend and δ's variance. ρ gets only as many coefficients as there are
   * further sites, and is 1 if there are none.
   */
  private static final int SPARE_RUNS = 3;

  /** y = below + δ(x). */
  static LinearLevelFitter increment(Settings settings) {
    return new LinearLevelFitter(settings, OptionalInt.empty());
  }

  @Override
  public Parameters fit(Pairs pairs, Parameters previous, RandomGenerator random) {
    GaussianProcess process = process();
    Observations increments = residuals(pairs, ONE);
    int dimension = settings.domain().dimension();
    int spare =
        Sites.pool(increments).size()
            - SPARE_RUNS
            - (settings.trend() == Settings.TrendKind.LINEAR ? dimension : 0);
    if (degree.isEmpty() || spare < 1) {
      return process.fit(increments, previous, random).with(RHO, ONE);
    }
    int terms = 1 + dimension * Math.min(degree.getAsInt(), (spare - 1) / dimension);
    Relaxation best =
        gram -> Sites.pool(residuals(pairs, coefficients(gram, pairs, terms))).means();
    Parameters fitted = process.fit(increments, previous, random, best);
    return fitted.with(
        RHO, coefficients(process.condition(increments, fitted).gram(), pairs, terms));
  }

  @Override
  public LevelModel condition(Pairs pairs, Parameters parameters) {
    double[] rho = parameters.get(RHO);
    return new LinearLevel(part(residuals(pairs, rho), parameters), rho);
  }

  /** y − ρ(x) · below. */
  private static Observations residuals(Pairs pairs, double[] rho) {
    Observations runs = pairs.runs();
    double[] values = new double[runs.size()];
    Arrays.setAll(
        values,
        i -> runs.values()[i] - LinearLevel.factor(rho, runs.points()[i]) * pairs.below()[i]);
    return new Observations(runs.output(), runs.points(), runs.levels(), values);
  }

  private static double[] coefficients(Gram gram, Pairs pairs, int terms) {
    Sites sites = gram.sites();
    Matrix regressors = Matrix.zeros(terms, sites.size());
    for (int run = 0; run < pairs.below().length; run++) {
      double[] values = LinearLevel.terms(pairs.runs().points()[run], terms);
      for (int term = 0; term < terms; term++) {
        regressors.set(term, sites.siteOf()[run], values[term] * pairs.below()[run]);
      }
    }
    Matrix weighted = regressors.times(gram.precision());
    Matrix normal = weighted.timesTransposed(regressors);
    double[] increments = Arrays.stream(sites.means()).map(mean -> mean - gram.centre(0)).toArray();
    RowAction ridged =
        (i, row) -> {
          normal.copyRow(i, row);
          row[i] *= 1 + RIDGE;
        };
    // The sites hold y − below, so this solves for ρ − 1, which is 0 if the level below is flat.
    double[] rho =
        Cholesky.of(terms, ridged)
            .map(factor -> factor.solve(weighted.times(increments)))
            .orElse(new double[terms]);
    rho[0] += 1;
    return rho;
  }
}
