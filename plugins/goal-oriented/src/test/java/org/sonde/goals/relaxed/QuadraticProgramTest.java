package org.sonde.goals.relaxed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.sonde.api.Either;
import org.sonde.api.model.Kernel;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.goals.Cases;
import org.sonde.kriging.kernel.Form;
import org.sonde.kriging.kernel.MaternKernel;
import org.sonde.kriging.process.GaussianProcess;
import org.sonde.kriging.process.Gram;
import org.sonde.kriging.process.Settings;
import org.sonde.numerics.Points;
import org.sonde.numerics.algebra.Matrix;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;

class QuadraticProgramTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final List<Ranges> RANGES =
      List.of(
          Ranges.of(new double[] {0.2, INFINITY}),
          Ranges.of(new double[] {-INFINITY, -0.3, 0.3, INFINITY}),
          Ranges.of(new double[] {-1.5, -0.6, -0.2, 0.1, 0.5, 0.9}));

  private static Observations data(double[][] points) {
    return Cases.observe("y", points, x -> Math.sin(4 * x[0]) * Math.cos(3 * x[1]) + 0.5 * x[0]);
  }

  private static Gram gram(
      Observations data, Settings.TrendKind trend, double noise, double length) {
    Kernel kernel =
        new MaternKernel()
            .create(
                new MaternKernel.Options(
                    Either.ofFirst(2.5),
                    Form.ANISOTROPIC,
                    Optional.of(List.of(length)),
                    Optional.of(1.0)),
                new RecordingSetup(Problems.box(2)));
    GaussianProcess process =
        new GaussianProcess(
            new Settings(
                List.of(kernel),
                trend,
                Settings.Noise.NONE,
                noise,
                Optional.of(0.0),
                Settings.Criterion.ML,
                Optional.empty(),
                Optional.empty(),
                Cases.BOX));
    return process
        .condition(data, process.fit(data, Parameters.NONE, new SplittableRandom(1)))
        .gram();
  }

  private static Interval[] box(Observations data, Ranges ranges) {
    return Arrays.stream(data.values()).mapToObj(ranges::allowedValues).toArray(Interval[]::new);
  }

  private static double[] byOjAlgo(Gram gram, Interval[] box) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    for (Interval bounds : box) {
      Variable variable = model.addVariable();
      if (Double.isFinite(bounds.lower())) {
        variable.lower(bounds.lower() - gram.centre(0));
      }
      if (Double.isFinite(bounds.upper())) {
        variable.upper(bounds.upper() - gram.centre(0));
      }
    }
    Matrix precision = gram.precision();
    Expression form = model.addExpression().weight(1);
    for (int i = 0; i < box.length * box.length; i++) {
      form.set(i / box.length, i % box.length, precision.data()[i]);
    }
    Optimisation.Result result = model.minimise();
    assertThat(result.getState().isOptimal()).isTrue();
    return IntStream.range(0, box.length)
        .mapToDouble(i -> result.doubleValue(i) + gram.centre(0))
        .toArray();
  }

  @ParameterizedTest
  @EnumSource(Settings.TrendKind.class)
  void agreesWithOjAlgoFromAnyStart(Settings.TrendKind trend) {
    for (int seed = 0; seed < 12; seed++) {
      Observations data = data(Cases.points(20 + 2 * seed, seed));
      Gram gram = gram(data, trend, seed % 2 * 0.01, 0.5);
      Interval[] box = box(data, RANGES.get(seed % RANGES.size()));
      double[] expected = byOjAlgo(gram, box);
      for (long start : new long[] {0, -1, new SplittableRandom(seed).nextLong()}) {
        assertThat(new QuadraticProgram(box, BitSet.valueOf(new long[] {start})).values(gram))
            .containsExactly(expected, within(1e-6));
      }
    }
  }

  @Test
  void staysInTheBoxWhenRunsClusterAndThereIsNoNugget() {
    double[][] cluster =
        Arrays.stream(Cases.points(40, 5))
            .map(x -> new double[] {0.045 + 1e-4 * x[0], 1e-4 * x[1]})
            .toArray(double[][]::new);
    Observations data = data(Points.concat(Cases.points(60, 4), cluster));
    Gram gram = gram(data, Settings.TrendKind.CONSTANT, 0, 3);
    Interval[] box = box(data, Ranges.of(new double[] {data.values()[70], INFINITY}));
    double[] values = new QuadraticProgram(box, new BitSet()).values(gram);
    IntStream.range(0, box.length)
        .forEach(i -> assertThat(box[i].distanceTo(values[i])).isLessThan(1e-5));
  }

  @Test
  void aConstantIsSmoothestWhenEveryRunIsRelaxed() {
    Observations data = data(Cases.points(15, 1));
    Gram gram = gram(data, Settings.TrendKind.CONSTANT, 0, 0.5);
    Interval[] box = box(data, Ranges.of(new double[] {-5, INFINITY}));
    double[] values = new QuadraticProgram(box, new BitSet()).values(gram);
    assertThat(Arrays.stream(values).boxed())
        .allSatisfy(
            value ->
                assertThat(value).isCloseTo(values[0], within(1e-9)).isGreaterThanOrEqualTo(-5));
  }
}
