package org.sonde.kriging.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sonde.api.Either;
import org.sonde.api.Setup;
import org.sonde.api.model.Correlation;
import org.sonde.api.model.Integrable;
import org.sonde.api.model.Kernel;
import org.sonde.api.model.Smooth;
import org.sonde.api.model.Spectral;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Problem;
import org.sonde.numerics.Lanes;
import org.sonde.testkit.Differences;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;

class KernelTest {
  private static final Problem BOX = Problems.box(2);
  private static final Problem NORMAL =
      Problems.over(
          List.of(new Input.Normal("a", "", 0, 1), new Input.Normal("b", "", 3, 2)), List.of());

  static Stream<Kernel> kernels() {
    Setup setup = new RecordingSetup(BOX);
    return Arrays.stream(Form.values())
        .flatMap(
            form ->
                Stream.of(
                    new GaussianKernel()
                        .create(
                            new GaussianKernel.Options(form, Optional.empty(), Optional.empty()),
                            setup),
                    matern(Either.ofFirst(0.5), form),
                    matern(Either.ofFirst(1.5), form),
                    matern(Either.ofFirst(2.2), form),
                    matern(Either.ofFirst(3.5), form),
                    matern(Either.ofSecond(MaternKernel.Fitted.FIT), form),
                    new WendlandKernel()
                        .create(
                            new WendlandKernel.Options(
                                Optional.of(3.2), 1.5, form, Optional.empty(), Optional.empty()),
                            setup),
                    new PeriodicKernel()
                        .create(
                            new PeriodicKernel.Options(
                                Optional.of(List.of(0.7, 1.3)),
                                form,
                                Optional.empty(),
                                Optional.empty()),
                            setup),
                    new MehlerKernel()
                        .create(
                            new MehlerKernel.Options(Optional.empty(), form, Optional.empty()),
                            new RecordingSetup(NORMAL))));
  }

  private static Kernel matern(Either<Double, MaternKernel.Fitted> nu, Form form) {
    return new MaternKernel()
        .create(
            new MaternKernel.Options(nu, form, Optional.empty(), Optional.empty()),
            new RecordingSetup(BOX));
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void gradientsMatchDifferences(Kernel kernel) {
    assertGradients(kernel, BOX.domain());
  }

  @Test
  void gradientsMatchDifferencesOnEveryKindOfInput() {
    Problem mixed =
        Problems.written(
            "inputs: {a: [p, q, r], b: {gamma: {shape: 2, scale: 1}}, c: [0, 1], d: [s, t]}");
    for (Form form : Form.values()) {
      new AutoKernel()
          .create(
              new GaussianKernel.Options(form, Optional.empty(), Optional.empty()),
              new RecordingSetup(mixed))
          .alternatives()
          .forEach(kernel -> assertGradients(kernel, mixed.domain()));
    }
    Family.all(mixed.domain())
        .alternatives()
        .forEach(kernel -> assertGradients(kernel, mixed.domain()));
  }

  @Test
  void anyTwoChoicesAreEquallyAlikeAndListedValuesGoByTheirDistance() {
    Domain domain =
        Problems.written("inputs: {a: [p, q, r, s], b: {values: [0, 1, 2, 8]}}").domain();
    double[][] points =
        Stream.of(new double[][] {{1, 1}, {0, 1}, {3, 1}, {1, 0}, {1, 2}, {1, 8}})
            .map(domain::toScaled)
            .toArray(double[][]::new);
    for (Family family : Family.values()) {
      Kernel kernel = Family.all(domain).alternatives().get(family.index());
      double[] row = new double[points.length];
      kernel.at(new double[kernel.free().size()]).against(points).fill(points[0], row.length, row);

      assertThat(row[0]).isCloseTo(1, within(1e-14));
      assertThat(row[1]).isLessThan(0.9).isCloseTo(row[2], within(1e-14));
      assertThat(row[3]).isGreaterThan(row[5]).isCloseTo(row[4], within(1e-14));
      if (family == Family.GAUSSIAN) {
        assertThat(row[1]).isCloseTo(Math.exp(-0.5), within(1e-12));
        assertThat(row[5]).isCloseTo(Math.exp(-0.5 * 1.75 * 1.75), within(1e-12));
      }
    }
  }

  private static void assertGradients(Kernel kernel, Domain domain) {
    SplittableRandom random = new SplittableRandom(4);
    double[][] points = domain.spread(75, random);
    double[] weights = random.doubles(75, -1, 1).toArray();
    double[] values =
        kernel.free().stream()
            .mapToDouble(free -> free.typical() + random.nextDouble(-0.5, 0.5))
            .toArray();
    double[] x = domain.spread(1, random)[0];
    double[] inParameters = new double[values.length];
    double[] inPoint = new double[x.length];
    kernel.at(values).against(points).addParameterGradient(x, 70, weights, inParameters);
    kernel.at(values).against(points).addPointGradient(x, 70, weights, inPoint);
    Differences.assertGradient(
        inParameters, other -> sum(kernel.at(other).against(points), x, weights), values, 1e-5);
    Differences.assertGradient(
        inPoint, other -> sum(kernel.at(values).against(points), other, weights), x, 1e-6);
  }

  private static double sum(Correlation.Rows rows, double[] x, double[] weights) {
    double[] row = new double[70];
    rows.fill(x, 70, row);
    return Lanes.dot(row, weights);
  }

  @Test
  void mehlerIsTheSumOverHermitePolynomials() {
    MehlerCorrelation mehler = new MehlerCorrelation(new double[] {0.6}, 0);
    double[] row = new double[1];
    mehler.against(new double[][] {{-0.8}}).fill(new double[] {1.7}, 1, row);
    assertThat(row[0]).isCloseTo(hermiteSeries(0.6, 1.7, -0.8), within(1e-13));
    assertThat(mehler.self(new double[] {1.7}))
        .isCloseTo(hermiteSeries(0.6, 1.7, 1.7), within(1e-12));
    assertThat(mehler.meanProduct(0, 1.7, -0.8))
        .isCloseTo(hermiteSeries(0.36, 1.7, -0.8), within(1e-13));
  }

  private static double hermiteSeries(double t, double x, double y) {
    double[] before = {0, 0};
    double[] now = {1, 1};
    double sum = 0;
    for (int n = 0; n < 100; n++) {
      sum += Math.pow(t, n) * now[0] * now[1];
      double[] next = {
        (x * now[0] - Math.sqrt(n) * before[0]) / Math.sqrt(n + 1),
        (y * now[1] - Math.sqrt(n) * before[1]) / Math.sqrt(n + 1)
      };
      before = now;
      now = next;
    }
    return sum;
  }

  @Test
  void refusesKernelsThatDoNotSuitTheInputs() {
    Setup setup = new RecordingSetup(BOX);
    assertThatThrownBy(
            () ->
                new WendlandKernel()
                    .create(
                        new WendlandKernel.Options(
                            Optional.of(3.0),
                            2,
                            Form.ANISOTROPIC,
                            Optional.empty(),
                            Optional.empty()),
                        setup))
        .hasMessageContaining("at least 3.5");
    assertThatThrownBy(
            () ->
                new MehlerKernel()
                    .create(
                        new MehlerKernel.Options(Optional.empty(), Form.PRODUCT, Optional.empty()),
                        setup))
        .hasMessageContaining("normal inputs");
    assertThatThrownBy(
            () ->
                new GaussianKernel()
                    .create(
                        new GaussianKernel.Options(
                            Form.PRODUCT, Optional.of(List.of(1.0, 2.0, 3.0)), Optional.empty()),
                        setup))
        .hasMessageContaining("3 lengths for 2 inputs");
  }

  @Test
  void mainEffectsHaveTheRightGradients() {
    Problem cube = Problems.box(3);
    assertGradients(
        new AutoKernel()
            .create(
                new GaussianKernel.Options(Form.ANISOTROPIC, Optional.empty(), Optional.empty()),
                new RecordingSetup(cube))
            .alternatives()
            .get(3),
        cube.domain());
  }

  @Test
  void aBlendHasWhatBothOfItsPartsHave() {
    Correlation rough = matern(Either.ofFirst(0.5), Form.PRODUCT).at(new double[] {-1, -1});
    Correlation smooth = matern(Either.ofFirst(2.5), Form.PRODUCT).at(new double[] {0, 0});
    Correlation blend = new Blend(rough, smooth, Math.log(3), 2);
    double[] frequency = {0.7, 2};

    Spectral spectrum = blend.capability(Spectral.class).orElseThrow();

    assertThat(spectrum.density(frequency))
        .isCloseTo(
            0.25 * rough.capability(Spectral.class).orElseThrow().density(frequency)
                + 0.75 * smooth.capability(Spectral.class).orElseThrow().density(frequency),
            within(1e-12));
    assertThat(spectrum.smoothness()).isEqualTo(0.5);
    assertThat(blend.capability(Smooth.class)).isEmpty();
    assertThat(blend.capability(Integrable.class)).isEmpty();
    Correlation withMainEffects =
        new Blend(smooth, new Additive(new double[2], Problems.box(2).domain()), 0, 2);
    assertThat(withMainEffects.capability(Smooth.class)).isPresent();
    assertThat(withMainEffects.capability(Spectral.class)).isEmpty();
  }
}
