package org.sonde.kriging.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sonde.api.model.Integrable;

class ProfileTest {
  static Stream<double[]> table(String name) throws IOException {
    return Files.readAllLines(Path.of("../../reference/tables", name)).stream()
        .skip(1)
        .map(line -> Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray());
  }

  private static double at(Profile profile, double r) {
    double[] row = {r * r};
    profile.values(row, 1);
    return row[0];
  }

  @Test
  void maternMatchesItsTable() throws IOException {
    assertThat(table("matern.csv"))
        .isNotEmpty()
        .allSatisfy(
            row ->
                assertThat(at(MaternProfile.of(row[0]), row[1]))
                    .as(Arrays.toString(row))
                    .isCloseTo(row[2], within(1e-13)));
  }

  @Test
  void wendlandMatchesItsTable() throws IOException {
    assertThat(table("wendland.csv"))
        .isNotEmpty()
        .allSatisfy(
            row ->
                assertThat(at(new WendlandProfile(row[0], row[1]), row[2]))
                    .as(Arrays.toString(row))
                    .isCloseTo(row[3], within(1e-12)));
  }

  @Test
  void wendlandSpectrumMatchesItsTable() throws IOException {
    assertThat(table("wendland-spectrum.csv"))
        .isNotEmpty()
        .allSatisfy(
            row ->
                assertThat(
                        new WendlandProfile(row[0], row[1]).spectrum((int) row[2], row[3] * row[3]))
                    .as(Arrays.toString(row))
                    .isCloseTo(row[4], withinPercentage(1e-6)));
  }

  @Test
  void wendlandSpectrumHasNoSeamBetweenItsSeries() {
    // For μ = 2 and κ = 0 on a line, the transform is elementary.
    for (double w = 1; w < 400; w += 0.37) {
      assertThat(new WendlandProfile(2, 0).spectrum(1, w * w))
          .isCloseTo(4 * (w - Math.sin(w)) / (w * w * w), withinPercentage(1e-7));
    }
  }

  @Test
  void aTabulatedMaternMeetsTheClosedFormBesideIt() {
    for (double r = 1e-6; r < 30; r *= 1.07) {
      assertThat(at(MaternProfile.of(2.5 + 1e-13), r))
          .isCloseTo(at(MaternProfile.of(2.5), r), within(1e-13));
    }
  }

  static Stream<Profile> profiles() {
    return Stream.of(
        new GaussianProfile(),
        MaternProfile.of(0.5),
        MaternProfile.of(1.5),
        MaternProfile.of(2),
        MaternProfile.of(2.5),
        MaternProfile.of(3.5),
        new WendlandProfile(4.5, 1.5));
  }

  @ParameterizedTest
  @MethodSource("profiles")
  void theSpectrumIsTheFourierTransform(Profile profile) {
    double step = 2e-4;
    double transform =
        2
            * step
            * IntStream.range(0, 150_000)
                .mapToDouble(i -> (i + 0.5) * step)
                .map(r -> at(profile, r) * Math.cos(1.7 * r))
                .sum();
    assertThat(profile.spectrum(1, 1.7 * 1.7)).isCloseTo(transform, within(1e-7));
  }

  @ParameterizedTest
  @MethodSource("integrable")
  void closedFormsMatchTheMidpointRule(Profile profile) {
    for (double[] setting :
        new double[][] {{0.3, -0.4, 0.5}, {20, 0.9, 0.9}, {0.5, 1.3, -0.2}, {0.7, -1.4, -1.1}}) {
      double length = setting[0];
      double a = setting[1];
      double b = setting[2];
      Integrable integrals = profile.integrals(new double[] {length}).orElseThrow();
      assertThat(integrals.meanProduct(0, a, b))
          .isCloseTo(
              average(x -> at(profile, (x - a) / length) * at(profile, (x - b) / length)),
              within(1e-8));
      assertThat(integrals.mean(0, a))
          .isCloseTo(average(x -> at(profile, (x - a) / length)), within(1e-8));
      assertThat(integrals.firstMoment(0, a))
          .isCloseTo(average(x -> x * at(profile, (x - a) / length)), within(1e-8));
    }
  }

  static Stream<Profile> integrable() {
    return profiles().filter(profile -> profile.integrals(new double[] {1}).isPresent());
  }

  private static double average(DoubleUnaryOperator function) {
    return IntStream.range(0, 20_000)
        .mapToDouble(i -> (i + 0.5) / 10_000 - 1)
        .map(function)
        .average()
        .orElseThrow();
  }
}
