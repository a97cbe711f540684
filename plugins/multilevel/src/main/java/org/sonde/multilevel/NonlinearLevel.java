package org.sonde.multilevel;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.sonde.api.model.Prediction;
import org.sonde.kriging.process.KrigingPosterior;

/**
 * y = g(x, below). The uncertainty of the level below is integrated out by Gauss-Hermite
 * quadrature, which unlike Monte Carlo is smooth in x; covariances use the slope of g at the mean.
 */
record NonlinearLevel(KrigingPosterior part, Scale scale) implements LevelModel {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().hermite(9);

  /** The step of the central difference in the level below, as a share of its half-range. */
  private static final double STEP = 1e-4;

  /** Maps the level below onto about [-1, 1], as one more input. */
  record Scale(double centre, double halfWidth) {
    static Scale of(double[] below) {
      DoubleSummaryStatistics range = Arrays.stream(below).summaryStatistics();
      double centre = below.length == 0 ? 0 : (range.getMax() + range.getMin()) / 2;
      if (range.getMax() > range.getMin()) {
        return new Scale(centre, range.getMax() - centre);
      }
      return new Scale(centre, centre == 0 ? 1 : Math.abs(centre));
    }

    double[][] lift(double[][] points, double[] below) {
      double[][] lifted = new double[points.length][];
      for (int i = 0; i < points.length; i++) {
        lifted[i] = Arrays.copyOf(points[i], points[i].length + 1);
        lifted[i][points[i].length] = (below[i] - centre) / halfWidth;
      }
      return lifted;
    }
  }

  @Override
  public LevelModel withPart(KrigingPosterior other) {
    return new NonlinearLevel(other, scale);
  }

  @Override
  public double[][] inputs(double[][] points, double[] below) {
    return scale.lift(points, below);
  }

  @Override
  public double[] factors(double[][] points, double[] below) {
    double step = STEP * scale.halfWidth;
    double[] up =
        part.means(inputs(points, Arrays.stream(below).map(value -> value + step).toArray()));
    double[] down =
        part.means(inputs(points, Arrays.stream(below).map(value -> value - step).toArray()));
    return IntStream.range(0, points.length)
        .mapToDouble(i -> (up[i] - down[i]) / (2 * step))
        .toArray();
  }

  @Override
  public Prediction above(double[][] points, Prediction below) {
    Prediction result = new Prediction(new double[points.length], new double[points.length]);
    double total = 0;
    for (int node = 0; node < RULE.getNumberOfPoints(); node++) {
      double z = Math.sqrt(2) * RULE.getPoint(node);
      double weight = RULE.getWeight(node) / Math.sqrt(Math.PI);
      double[] value = new double[points.length];
      Arrays.setAll(value, i -> below.means()[i] + z * Math.sqrt(below.variances()[i]));
      Prediction there = part.predict(inputs(points, value));
      // West's running weighted mean and variance.
      total += weight;
      for (int i = 0; i < points.length; i++) {
        double deviation = there.means()[i] - result.means()[i];
        result.means()[i] += weight / total * deviation;
        result.variances()[i] +=
            weight * (there.variances()[i] + (1 - weight / total) * deviation * deviation);
      }
    }
    return result;
  }
}
