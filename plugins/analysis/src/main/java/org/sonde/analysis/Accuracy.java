package org.sonde.analysis;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Residuals;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Problem;
import org.sonde.numerics.Normal;

/** How predictions compare with the true values. Their variances include any noise. */
public record Accuracy(double[] truth, Prediction prediction) {
  /** 95% bands that hold less than this are too narrow. */
  private static final double POOR_COVERAGE = 0.85;

  private static final double SIGNIFICANCE = 0.05;

  /** An error under this share of the spread needs no test of significance. */
  private static final double CLEAR_GAIN = 0.5;

  /**
   * Gauss nodes reach so far into a normal input's tails that their errors would swamp the rest.
   */
  private static final double NORMAL_REACH = 3;

  private static final int ROUNDING_ULPS = 16;

  /** At top-level values that the posterior was not fitted to. */
  public static Accuracy against(Posterior posterior, Observations truth) {
    return new Accuracy(truth.values(), ofFreshRuns(posterior, truth.points()));
  }

  /** What runs at these points are expected to give, with any noise in the variances. */
  public static Prediction ofFreshRuns(Posterior posterior, double[][] points) {
    Prediction belief = posterior.predict(points);
    double[] noise = posterior.noise(points);
    double[] variances = new double[points.length];
    Arrays.setAll(variances, i -> belief.variances()[i] + noise[i]);
    return new Prediction(belief.means(), variances);
  }

  /** At the posterior's own top-level runs, of which it needs two, each left out in turn. */
  public static Accuracy leaveOneOut(Problem problem, Posterior posterior) {
    Observations top = posterior.observations().atLevel(problem.topLevel());
    Accuracy all = new Accuracy(top.values(), posterior.leaveOneOut());
    Accuracy central = all.where(i -> central(problem.domain(), top.points()[i]));
    return central.size() >= 2 ? central : all;
  }

  /** At the values whose index passes the test. */
  public Accuracy where(IntPredicate keep) {
    int[] kept = IntStream.range(0, size()).filter(keep).toArray();
    UnaryOperator<double[]> pick = all -> Arrays.stream(kept).mapToDouble(i -> all[i]).toArray();
    return new Accuracy(
        pick.apply(truth),
        new Prediction(pick.apply(prediction.means()), pick.apply(prediction.variances())));
  }

  public int size() {
    return truth.length;
  }

  public double rmse() {
    return Math.sqrt(residuals().meanSquare());
  }

  /** The standard deviation of the true values. */
  public double spread() {
    return Math.sqrt(Statistics.variance(truth));
  }

  /** The share of the true values within so many standard deviations. */
  public double coverage(double reach) {
    return (double) covered(reach) / size();
  }

  /** Whether it predicts better than the values' own mean, by more than luck could give. */
  public boolean beatsTheMean() {
    double centre = Statistics.mean(truth);
    double[] gains = new double[size()];
    Arrays.setAll(gains, i -> Statistics.square(truth[i] - centre) - Statistics.square(error(i)));
    return rmse() <= CLEAR_GAIN * spread()
        || Statistics.mean(gains) > Normal.BAND_95 * Statistics.standardError(gains);
  }

  /** The beta function is the binomial chance that honest bands miss so often. */
  public boolean bandsAreTooNarrow() {
    int covered = covered(Normal.BAND_95);
    return covered < POOR_COVERAGE * size()
        && RegularizedBeta.value(0.05, size() - covered, covered + 1) < SIGNIFICANCE;
  }

  public int covered(double reach) {
    IntPredicate within =
        i -> Math.abs(error(i)) <= reach * sd(i) + ROUNDING_ULPS * Math.ulp(truth[i]);
    return (int) IntStream.range(0, size()).filter(within).count();
  }

  public double sd(int i) {
    return Math.sqrt(prediction.variances()[i]);
  }

  double error(int i) {
    return -residuals().at(i);
  }

  private Residuals residuals() {
    return new Residuals(truth, prediction);
  }

  private static boolean central(Domain domain, double[] point) {
    return IntStream.range(0, point.length)
        .filter(k -> !domain.axis(k).bounded())
        .allMatch(k -> Math.abs(point[k]) <= NORMAL_REACH);
  }
}
