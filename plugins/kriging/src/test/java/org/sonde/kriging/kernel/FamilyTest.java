package org.sonde.kriging.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.api.model.Correlation;
import org.sonde.api.model.Kernel;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Input;
import org.sonde.numerics.Lanes;
import org.sonde.testkit.Differences;
import org.sonde.testkit.Problems;

class FamilyTest {
  private static final Domain DOMAIN =
      Problems.over(
              List.of(
                  new Input.Range("a", "", 1, 9, false, false),
                  new Input.Normal("b", "", 0, 1),
                  new Input.Range("c", "", 0, 1, false, false)),
              List.of())
          .domain();

  private static double sum(Correlation kernel, double[][] points, double[] x, double[] weights) {
    double[] row = new double[points.length];
    kernel.against(points).fill(x, row.length, row);
    return Lanes.dot(row, weights);
  }

  @ParameterizedTest
  @EnumSource(Family.class)
  void gradientsAgreeWithDifferencesInsideTheRangesAndBeyond(Family family) {
    SplittableRandom random = new SplittableRandom(family.index());
    Kernel kernel = Family.all(DOMAIN).alternatives().get(family.index());
    double[][] points = new double[12][];
    for (int j = 0; j < points.length; j++) {
      points[j] = random.doubles(3, -1.4, 1.4).toArray();
    }
    double[] weights = random.doubles(points.length, -1, 1).toArray();
    for (double[] x : new double[][] {{0.3, -2, 0.8}, {-1.3, 3.5, 1.2}}) {
      double[] values = random.doubles(kernel.free().size(), -0.8, 0.8).toArray();
      Correlation.Rows rows = kernel.at(values).against(points);
      double[] byValues = new double[values.length];
      double[] byPoint = new double[3];
      rows.addParameterGradient(x, points.length, weights, byValues);
      rows.addPointGradient(x, points.length, weights, byPoint);

      Differences.assertGradient(
          byValues, v -> sum(kernel.at(v), points, x, weights), values, 1e-6);
      Differences.assertGradient(byPoint, p -> sum(kernel.at(values), points, p, weights), x, 1e-6);
      assertThat(sum(kernel.at(values), new double[][] {x}, x, new double[] {1}))
          .isCloseTo(1, within(1e-12));
    }
  }

  @Test
  void aWarpCanBeAPositiveInputsLogarithm() {
    InputWarp warp = new InputWarp(Math.log(9) / 2, 1);

    for (double value : new double[] {1.5, 3, 7, 9}) {
      double share = (warp.at((value - 5) / 4) - warp.at(-1)) / 2;
      assertThat(share).isCloseTo(Math.log(value) / Math.log(9), within(1e-12));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 3e-5, -9e-5, 2e-4})
  void aSlightWarpHasTheRightDerivative(double strength) {
    for (double x : new double[] {-1.5, -0.6, 0.9}) {
      Differences.assertGradient(
          new double[] {new InputWarp(strength, 1).byStrength(x)},
          t -> new InputWarp(t[0], 1).at(x),
          new double[] {strength},
          1e-3);
    }
  }
}
