package org.sonde.kriging.process;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.api.model.Correlation;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Scratch;

/** Prior covariances between any site and a fixed list of sites. */
final class PriorRows {
  private static final Scratch VALUES = new Scratch();
  private static final Scratch WEIGHTS = new Scratch();

  private final Prior prior;
  private final int[] levels;
  private final List<Part> parts;

  /** One level's part δ, which only the sites at or above that level, its members, contain. */
  private record Part(Correlation.Rows rows, int[] members, double[] loadings) {
    int membersBelow(int count) {
      int found = Arrays.binarySearch(members, count);
      return found >= 0 ? found : -found - 1;
    }
  }

  PriorRows(Prior prior, double[][] points, int[] levels) {
    this.prior = prior;
    this.levels = levels;
    parts =
        IntStream.range(0, prior.levels())
            .mapToObj(
                part -> {
                  int[] members =
                      IntStream.range(0, levels.length).filter(i -> levels[i] >= part).toArray();
                  double[][] own =
                      Arrays.stream(members).mapToObj(i -> points[i]).toArray(double[][]::new);
                  return new Part(
                      prior.correlations().get(part).against(own),
                      members,
                      Arrays.stream(members)
                          .mapToDouble(i -> prior.loading(levels[i], part))
                          .toArray());
                })
            .toList();
  }

  /** Sets the row to the covariances with the first sites. */
  void fill(double[] x, int level, int count, double[] row) {
    parts.get(0).rows.fill(x, count, row);
    Lanes.scale(factor(level, 0), row, count);
    if (parts.size() > 1) {
      Lanes.multiply(parts.get(0).loadings, row, count);
    }
    for (int j = 1; j <= level; j++) {
      Part part = parts.get(j);
      int size = part.membersBelow(count);
      double[] values = VALUES.row(size);
      part.rows.fill(x, size, values);
      double factor = factor(level, j);
      for (int m = 0; m < size; m++) {
        row[part.members[m]] += factor * part.loadings[m] * values[m];
      }
    }
  }

  /** Adds the gradient in x of the weighted sum of the covariances with all the sites. */
  void addPointGradient(double[] x, int level, double[] weights, double[] gradient) {
    for (int j = 0; j <= level; j++) {
      int size = parts.get(j).members.length;
      parts.get(j).rows.addPointGradient(x, size, partWeights(level, j, size, weights), gradient);
    }
  }

  /** Adds the gradient, in the hyperparameters, of the weighted sum of the first covariances. */
  void addHyperparameterGradient(
      double[] x, int level, int count, double[] weights, PriorGradient gradient) {
    for (int j = 0; j <= level; j++) {
      Part part = parts.get(j);
      int size = part.membersBelow(count);
      part.rows.addParameterGradient(
          x, size, partWeights(level, j, size, weights), gradient.kernels()[j]);
      if (gradient.wantsScales()) {
        addScaleGradient(level, j, sumsByLevel(part, x, size, weights), gradient);
      }
    }
  }

  private double[] sumsByLevel(Part part, double[] x, int size, double[] weights) {
    double[] values = VALUES.row(size);
    part.rows.fill(x, size, values);
    if (parts.size() == 1) {
      return new double[] {Lanes.dot(values, 0, weights, size)};
    }
    double[] sums = new double[parts.size()];
    for (int m = 0; m < size; m++) {
      sums[levels[part.members[m]]] += values[m] * weights[part.members[m]];
    }
    return sums;
  }

  private void addScaleGradient(int level, int part, double[] sums, PriorGradient gradient) {
    for (int other = part; other < sums.length; other++) {
      double sum = prior.variances()[part] * sums[other];
      gradient.logVariances()[part] +=
          sum * prior.loading(level, part) * prior.loading(other, part);
      for (int step = part; step < Math.max(level, other); step++) {
        gradient.rho()[step] +=
            sum
                * (prior.loadingSlope(level, part, step) * prior.loading(other, part)
                    + prior.loading(level, part) * prior.loadingSlope(other, part, step));
      }
    }
  }

  private double[] partWeights(int level, int j, int size, double[] weights) {
    Part part = parts.get(j);
    double[] own = WEIGHTS.row(size);
    if (j == 0) {
      System.arraycopy(weights, 0, own, 0, size);
    } else {
      for (int m = 0; m < size; m++) {
        own[m] = weights[part.members[m]];
      }
    }
    Lanes.scale(factor(level, j), own, size);
    if (parts.size() > 1) {
      Lanes.multiply(part.loadings, own, size);
    }
    return own;
  }

  private double factor(int level, int part) {
    return prior.variances()[part] * prior.loading(level, part);
  }
}
