package org.sonde.functions;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * One entry of the catalogue.
 *
 * @param options which of the options that only some functions have apply to this one
 */
record TestFunction(
    String name,
    int leastInputs,
    int mostInputs,
    int levels,
    List<String> options,
    Function<Settings, ToDoubleFunction<double[]>> maker) {
  static final int ANY = Integer.MAX_VALUE;

  /** What singles out one function of a family. Levels count from 1. */
  record Settings(int inputs, int level, double a, double b, int instance) {}

  /** A function of the inputs and a level. */
  interface ByLevel {
    double at(double[] x, int level);
  }

  static TestFunction fixed(String name, int inputs, ToDoubleFunction<double[]> formula) {
    return levelled(name, inputs, 1, (x, level) -> formula.applyAsDouble(x));
  }

  static TestFunction scalable(String name, int leastInputs, ToDoubleFunction<double[]> formula) {
    return new TestFunction(name, leastInputs, ANY, 1, List.of(), settings -> formula);
  }

  static TestFunction levelled(String name, int inputs, int levels, ByLevel formula) {
    return new TestFunction(
        name, inputs, inputs, levels, List.of(), s -> x -> formula.at(x, s.level()));
  }

  static TestFunction drawn(
      String name,
      int mostInputs,
      BiFunction<Integer, RandomGenerator, ToDoubleFunction<double[]>> draw) {
    return new TestFunction(
        name,
        1,
        mostInputs,
        1,
        List.of("instance"),
        s -> draw.apply(s.inputs(), new SplittableRandom(s.instance())));
  }

  String arity() {
    if (leastInputs == mostInputs) {
      return leastInputs + (leastInputs == 1 ? " input" : " inputs");
    }
    return (mostInputs == ANY ? "at least " + leastInputs : "at most " + mostInputs) + " inputs";
  }
}
