package org.sonde.kriging.process;

import java.util.Arrays;
import org.sonde.api.model.LinearSmoother;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.algebra.Matrix;

/** The kriging weights λ at one level. A site's weight is shared among its replicates. */
final class KrigingWeights implements LinearSmoother {
  private final Gram gram;
  private final CovarianceExpansion expansion;

  /** The site of each of the posterior's observations; -1 for one that the process ignores. */
  private final int[] siteOf;

  KrigingWeights(Conditioned process, int level, int[] siteOf) {
    this.gram = process.gram();
    this.expansion = new CovarianceExpansion(process, level);
    this.siteOf = siteOf;
  }

  @Override
  public double[] weights(double[][] points) {
    Matrix bySite = expansion.at(points);
    return Matrix.of(points.length, siteOf.length, (i, row) -> share(bySite.row(i), row)).data();
  }

  /** Site i is predicted by −Pᵢⱼ/Pᵢᵢ, and its replicates are left out with it. */
  @Override
  public double[] weightsWithout(int[] observations) {
    double[][] directions = gram.trendDirections();
    return Matrix.of(
            observations.length,
            siteOf.length,
            (i, row) -> {
              int site = siteOf[observations[i]];
              double[] unit = new double[gram.sites().size()];
              unit[site] = 1;
              double[] precision = gram.factor.solve(unit);
              for (double[] direction : directions) {
                Lanes.addScaled(-direction[site], direction, 0, precision, unit.length);
              }
              Lanes.scale(precision[site] > 0 ? -1 / precision[site] : 0, precision, unit.length);
              precision[site] = 0;
              share(precision, row);
            })
        .data();
  }

  private void share(double[] bySite, double[] row) {
    int[] counts = gram.sites().counts();
    Arrays.setAll(row, j -> siteOf[j] < 0 ? 0 : bySite[siteOf[j]] / counts[siteOf[j]]);
  }
}
