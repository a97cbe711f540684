package org.sonde.polynomial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.Either;
import org.sonde.api.model.Correlation;
import org.sonde.api.model.Kernel;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Problem;
import org.sonde.kriging.Gp;
import org.sonde.kriging.process.Settings;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;

/** Section 5.2 of Gorodetsky and Marzouk, on our Gaussian process and our projection. */
class KrigingComparisonTest {
  private static final Problem LINE = Fixtures.normal(1);
  private static final int NODES = 6;
  private static final double DECAY = 0.4;
  private static final GaussRule RULE = GaussRule.of(Family.HERMITE, NODES);
  private static final Observations DATA =
      Problems.observe(
          new GaussDesign().points(LINE.domain(), NODES, new SplittableRandom(1)),
          0,
          x -> Math.sin(x[0] + 0.2));

  /** The first terms of Mehler's series, Σ tʲ ψⱼ(x) ψⱼ(y). */
  private record Series(int terms) implements Kernel, Correlation {
    double between(double x, double y) {
      double[] left = Family.HERMITE.values(x, terms);
      double[] right = Family.HERMITE.values(y, terms);
      return IntStream.range(0, terms)
          .mapToDouble(j -> Math.pow(DECAY, j) * left[j] * right[j])
          .sum();
    }

    @Override
    public List<Hyperparameter> free() {
      return List.of();
    }

    @Override
    public OptionalDouble variance() {
      return OptionalDouble.of(1);
    }

    @Override
    public Correlation at(double[] values) {
      return this;
    }

    @Override
    public boolean stationary() {
      return false;
    }

    @Override
    public double self(double[] x) {
      return between(x[0], x[0]);
    }

    @Override
    public Rows against(double[][] points) {
      return new Rows() {
        @Override
        public void fill(double[] x, int count, double[] row) {
          for (int j = 0; j < count; j++) {
            row[j] = between(x[0], points[j][0]);
          }
        }

        @Override
        public void addParameterGradient(
            double[] x, int count, double[] weights, double[] gradient) {}

        @Override
        public void addPointGradient(double[] x, int count, double[] weights, double[] gradient) {
          throw new AssertionError("means need no gradient");
        }
      };
    }
  }

  @Test
  void withTheSameBasisTheMeanIsTheProjection() {
    assertThat(Math.sqrt(squaredDistance(NODES, 0))).isLessThan(1e-9);
    assertThat(Math.sqrt(squaredDistance(NODES + 2, 0))).isGreaterThan(1e-4);
  }

  @ParameterizedTest
  @CsvSource({"6, 1e-2", "6, 1e-5", "8, 1e-5", "12, 1e-2", "40, 1e-8"})
  void theirDistanceObeysTheBound(int terms, double noise) {
    assertThat(squaredDistance(terms, noise)).isPositive().isLessThan(bound(terms, noise));
  }

  private static double squaredDistance(int terms, double noise) {
    Surrogate gp =
        new Gp()
            .create(
                new Gp.Options(
                    List.of(new Series(terms)),
                    Settings.TrendKind.ZERO,
                    Either.ofSecond(noise),
                    Optional.of(0.0),
                    Settings.Criterion.ML,
                    Optional.empty()),
                new RecordingSetup(LINE));
    GaussRule fine = GaussRule.of(Family.HERMITE, 60);
    double[][] points =
        Arrays.stream(fine.nodes()).mapToObj(x -> new double[] {x}).toArray(double[][]::new);
    double[] kriged = means(gp, points);
    double[] projected = means(Fixtures.polynomial(LINE), points);
    return IntStream.range(0, points.length)
        .mapToDouble(i -> fine.analysis()[0][i] * Math.pow(kriged[i] - projected[i], 2))
        .sum();
  }

  private static double[] means(Surrogate surrogate, double[][] points) {
    return surrogate
        .condition(DATA, surrogate.fit(DATA, Parameters.NONE, new SplittableRandom(1)))
        .means(points);
  }

  /** The right side of Theorem 5.1. */
  private static double bound(int terms, double noise) {
    RealMatrix nugget = MatrixUtils.createRealIdentityMatrix(NODES).scalarMultiply(noise);
    RealMatrix all = gram(0, terms).add(nugget);
    RealMatrix precision = MatrixUtils.inverse(all);
    double largestValue =
        IntStream.range(0, NODES).mapToDouble(j -> column(j).getLInfNorm()).max().orElseThrow();
    double largestWeight = Arrays.stream(RULE.analysis()[0]).max().orElseThrow();
    double ratio = eigenvalues(gram(NODES, terms).add(nugget)).getMax() / eigenvalues(all).getMin();
    double extra =
        IntStream.range(NODES, terms)
            .mapToDouble(
                j -> Math.pow(Math.pow(DECAY, j) * precision.operate(column(j)).getNorm(), 2))
            .sum();
    return Arrays.stream(DATA.values()).map(y -> y * y).sum()
        * (Math.pow(NODES * largestValue * largestWeight * ratio, 2) + extra);
  }

  private static RealMatrix gram(int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(j -> column(j).outerProduct(column(j)).scalarMultiply(Math.pow(DECAY, j)))
        .reduce(MatrixUtils.createRealMatrix(NODES, NODES), RealMatrix::add);
  }

  private static RealVector column(int degree) {
    return MatrixUtils.createRealVector(
        Arrays.stream(RULE.nodes()).map(x -> Family.HERMITE.values(x, degree)[degree]).toArray());
  }

  private static DoubleSummaryStatistics eigenvalues(RealMatrix matrix) {
    return Arrays.stream(new EigenDecompositionSymmetric(matrix).getEigenvalues())
        .summaryStatistics();
  }
}
