package org.sonde.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.api.BadInputException;
import org.sonde.api.Either;
import org.sonde.api.Expressions;
import org.sonde.api.simulation.DirectSimulator;
import org.sonde.api.simulation.Request;
import org.sonde.api.simulation.RunFailure;
import org.sonde.api.simulation.Simulator;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;

class FunctionsTest {
  /** Knows one formula: the product of all the variables. */
  private static final Expressions PRODUCT =
      (formula, variables) -> {
        if (!formula.equals(String.join("*", variables))) {
          throw new BadInputException("cannot read " + formula);
        }
        return x -> Arrays.stream(x).reduce(1, (a, b) -> a * b);
      };

  private static DirectSimulator function(
      String name, int inputs, Optional<Integer> level, Either<Double, String> noise) {
    return (DirectSimulator)
        new FunctionFactory(PRODUCT)
            .create(
                new FunctionFactory.Options(
                    name, level, noise, Optional.empty(), Optional.empty(), Optional.empty()),
                new RecordingSetup(Problems.box(inputs)));
  }

  private static double run(Simulator simulator, int seed, double... x) throws Exception {
    Map<String, Double> inputs = new LinkedHashMap<>();
    Arrays.stream(x).forEachOrdered(value -> inputs.put("x" + (inputs.size() + 1), value));
    return ((DirectSimulator) simulator).simulate(new Request(1, seed, inputs)).get("y");
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  private static ToDoubleFunction<double[]> member(String name, int inputs, int instance) {
    return Catalogue.find(name).maker().apply(new TestFunction.Settings(inputs, 1, 0, 0, instance));
  }

  /** The expected values are from NumPy, on the formulas as they are printed. */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
    borehole, 2, 0.1 25050 89335 1050 89.55 760 1400 10950, 70.8729126368
    borehole, 1, 0.1 25050 89335 1050 89.55 760 1400 10950, 56.3987192596
    currin, 2, 0.3 0.6, 7.55537633422
    currin, 1, 0.3 0.02, 13.3108740331
    park, 2, 0.2 0.4 0.6 0.8, 12.7330020367
    park, 1, 0.2 0.4 0.6 0.8, 13.6059677361
    forrester, 1, 0.3, -7.00778836685
    goldstein-price, 1, 1.3 -0.4, 1233.15056144
    log-goldstein-price, 1, -1.1 1.7, 13.0942955007
    franke, 1, 0.3 0.6, 0.33426022219
    ishigami, 1, 1 2 3, 13.4451386348
    mlasce-1, 1, 0.9, 0.783326909627
    mlasce-1, 2, 0.9, 1.68300076933
    mlasce-1, 3, 0.9, 1.2902941575
    mlasce-2, 2, 0.6, 0.565825521879
    mlasce-2, 3, 0.6, 0.33799920366
    mlasce-2, 4, 0.6, 0.393157609745
    mlasce-2, 5, 0.6, 0.516005841954
    mlasce-2, 5, 2.5, 0.46034714862
    mlasce-4, 2, 1, 0.374564890013
    mlasce-4, 3, 1, 0.117168471017
    f2, 1, 0.45 -0.6, -8.51895021952
    f4, 1, 0.3 -0.7, 0.481174963585
    rosenbrock, 1, 0.5 -1.2 2.0 0.3, 1616.7
    ackley, 1, 0.5 -1.2 2.0 0.3, 5.99227279574
    zakharov, 1, 0.5 -1.2 2.0 0.3, 62.11800625
    dixon-price, 1, 0.5 -1.2 2.0 0.3, 278.7484
    perm, 1, 0.5 -1.2 2.0 0.3, 123891.614368
    beale, 1, 1 2, 126.453125
    three-hump-camel, 1, 1.5 2, 8.0828125
    g10-c6, 1, 100 1000 2000 10 800 10 10 500, -150000
    g10-c6-log, 1, 100 1000 2000 10 800 10 10 500, -11.9183972397
    g10-c6-log7, 1, 100 1000 2000 10 800 10 10 500, -34160561.0146
    sine, 1, 0.4, 0.993490904736
    separable-1, 1, 2 3, 11
    separable-2, 1, 0.25 3, 10
    genz, 1, 0.4 0.4 0.4, -0.937076205859
    """)
  void matchesIndependentValues(String name, int level, String point, double expected)
      throws Exception {
    double[] x = numbers(point);
    assertThat(run(function(name, x.length, Optional.of(level), Either.ofFirst(0.0)), 1, x))
        .isCloseTo(expected, withinPercentage(1e-8));
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
    ackley, 0 0 0 0 0 0, 0
    beale, 3 0.5, 0
    branin, 3.14159265 2.275, 0.397887
    branin, 9.42478 2.475, 0.397887
    cross-in-tray, 1.3491 -1.3491, -2.06261
    dixon-price, 1 0.70710678 0.59460356, 0
    forrester, 0.757249, -6.02074
    goldstein-price, 0 -1, 3
    hartmann3, 0.114614 0.555649 0.852547, -3.86278
    Hartmann-6, 0.20169 0.150011 0.476874 0.275332 0.311652 0.6573, -3.32237
    michalewicz, 2.202906 1.570796, -1.8013
    perm, 1 2 3 4, 0
    rosenbrock, 1 1 1 1, 0
    shekel5, 4.00004 4.00013 4.00004 4.00013, -10.1532
    shekel7, 4.00057 4.00069 3.99949 3.99961, -10.40294
    shekel10, 4.00075 4.00059 3.99966 3.99951, -10.53641
    six-hump-camel, 0.0898 -0.7126, -1.03163
    steep, 8, 0
    three-hump-camel, 0 0, 0
    zakharov, 0 0 0 0, 0
    """)
  void hasItsKnownMinimum(String name, String point, double minimum) throws Exception {
    double[] x = numbers(point);
    Simulator function = function(name, x.length, Optional.empty(), Either.ofFirst(0.0));
    double least = run(function, 1, x);
    assertThat(least).isCloseTo(minimum, within(1e-5));
    for (int k = 0; k < 2 * x.length; k++) {
      double[] near = x.clone();
      near[k / 2] += k % 2 == 0 ? 0.01 : -0.01;
      assertThat(run(function, 1, near)).isGreaterThan(least);
    }
  }

  @Test
  void f1HasTheVarianceAndCorrelationOfItsProcess() {
    double squares = 0;
    double products = 0;
    for (int instance = 0; instance < 40; instance++) {
      ToDoubleFunction<double[]> f1 = member("f1", 1, instance);
      for (int i = -9; i < 9; i++) {
        double here = f1.applyAsDouble(new double[] {0.1 * i});
        squares += here * here;
        products += here * f1.applyAsDouble(new double[] {0.1 * (i + 1)});
      }
    }
    assertThat(squares / (40 * 18)).isCloseTo(1, within(0.15));
    assertThat(products / squares).isCloseTo(0.524, within(0.08));
  }

  @ParameterizedTest
  @ValueSource(strings = {"f1", "f3", "genz"})
  void anInstanceIsOneFixedFunction(String name) {
    double[] x = {0.2, -0.4};
    assertThat(member(name, 2, 1).applyAsDouble(x))
        .isEqualTo(member(name, 2, 1).applyAsDouble(x))
        .isNotEqualTo(member(name, 2, 2).applyAsDouble(x));
  }

  @Test
  void noiseFollowsTheSeedAndItsFormula() throws Exception {
    Simulator noisy = function("separable-1", 2, Optional.empty(), Either.ofSecond("x1*x2"));
    double squares = 0;
    for (int seed = 1; seed <= 4000; seed++) {
      squares += Math.pow(run(noisy, seed, 2, 3) - 11, 2);
    }
    assertThat(Math.sqrt(squares / 4000)).isCloseTo(6, withinPercentage(4));
    assertThat(run(noisy, 5, 2, 3)).isEqualTo(run(noisy, 5, 2, 3));
    assertThatThrownBy(() -> run(noisy, 1, -2, 3)).isInstanceOf(RunFailure.class);
  }

  @Test
  void mistakesAreNamed() {
    Either<Double, String> none = Either.ofFirst(0.0);
    assertThatThrownBy(() -> function("branin", 3, Optional.empty(), none))
        .hasMessage("branin takes 2 inputs, and the workflow has 3");
    assertThatThrownBy(() -> function("currin", 2, Optional.of(3), none))
        .hasMessage("the highest level of currin is 2");
    assertThatThrownBy(() -> function("brannin", 2, Optional.empty(), none))
        .hasMessageContaining("branin");
  }

  @Test
  void anExpressionSeesInputsThenParameters() throws Exception {
    RecordingSetup setup = new RecordingSetup(Problems.box(2));
    Simulator simulator =
        new ExpressionFactory(PRODUCT)
            .create(
                new ExpressionFactory.Options(
                    Map.of("y", "x1*x2*h", "z", "x1*"), Map.of("h", 5.0), Either.ofFirst(0.0)),
                setup);
    assertThat(run(simulator, 1, 2, 3)).isEqualTo(30);
    assertThat(setup.faults()).containsExactly("outputs.z: cannot read x1*");
  }
}
