package org.sonde.engine.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.model.TrainingData;
import org.sonde.api.model.Transform;
import org.sonde.api.problem.Output;
import org.sonde.api.problem.Problem;
import org.sonde.numerics.algebra.Matrix;

/**
 * Fits a surrogate of numbers to the few that a curve is {@link Reduced} to, however long it is. An
 * output that is a number passes straight through.
 */
public record CurveSurrogate(Surrogate scalar, Problem problem) implements Surrogate {
  private static final int MOST_COMPONENTS = 6;
  private static final int MOST_KNOTS = 12;

  /** Fewer top-level runs than this cannot weigh the two bases, and the knots do all the work. */
  private static final int FEWEST_TO_WEIGH = 8;

  private static final String COMPONENTS = "_components";
  private static final String KNOTS = "_knots";

  @Override
  public Parameters fit(Observations data, Parameters previous, RandomGenerator random) {
    return data.curves().isEmpty()
        ? scalar.fit(data, previous, random)
        : learn(data, previous, (own, last) -> inner(data).fit(own, last, random));
  }

  @Override
  public Parameters train(TrainingData data, Parameters previous, RandomGenerator random) {
    Observations runs = data.observations();
    return runs.curves().isEmpty()
        ? scalar.train(data, previous, random)
        : learn(runs, previous, (own, last) -> inner(runs).train(data.with(own), last, random));
  }

  @Override
  public Posterior condition(Observations runs, Parameters parameters) {
    if (runs.curves().isEmpty()) {
      return scalar.condition(runs, parameters);
    }
    CurveData data = CurveData.of(runs, transform(runs));
    Matrix centred = data.centred();
    int[] knots = knots(parameters);
    Reduced reduced =
        Reduced.of(data, data.withinLevels(centred), (int) parameters.get(COMPONENTS)[0], knots);
    List<Posterior> parts = new ArrayList<>();
    for (Observations numbers : reduced.observations(data, centred)) {
      Parameters own = parameters.part(name(reduced, parts.size(), knots));
      parts.add(inner(runs).condition(data.numbers(numbers.values(), List.of()), own));
    }
    return new FittedCurve(CurveModel.of(this, data, reduced, parts));
  }

  @Override
  public boolean offers(Class<?> capability) {
    return scalar.offers(capability);
  }

  private Parameters learn(
      Observations runs,
      Parameters previous,
      BiFunction<Observations, Parameters, Parameters> fit) {
    CurveData data = CurveData.of(runs, transform(runs));
    Matrix centred = data.centred();
    Matrix varying = data.withinLevels(centred);
    int components = data.rowsAt(problem.topLevel()).length < FEWEST_TO_WEIGH ? 0 : MOST_COMPONENTS;
    int[] knots = Knots.choose(varying, MOST_KNOTS + MOST_COMPONENTS - components);
    Reduced reduced = Reduced.of(data, varying, components, knots);
    Parameters all =
        Parameters.NONE
            .with(COMPONENTS, reduced.principal().size())
            .with(KNOTS, Arrays.stream(knots).asDoubleStream().toArray());
    // A knot starts from the nearest that the last fit had.
    int[] earlier = previous.find(KNOTS).isPresent() ? knots(previous) : knots;
    int[] nearest = Arrays.stream(knots).map(knot -> nearest(knot, earlier)).toArray();
    List<Observations> values = reduced.observations(data, centred);
    for (int k = 0; k < values.size(); k++) {
      Parameters last = previous.part(name(reduced, k, nearest));
      all = all.withPart(name(reduced, k, knots), fit.apply(values.get(k), last));
    }
    return all;
  }

  private static String name(Reduced reduced, int index, int[] knots) {
    int knot = index - reduced.principal().size();
    return knot < 0
        ? "component-" + (index + 1)
        : knot < knots.length
            ? "value-" + (knots[knot] + 1)
            : knot == knots.length ? "remainder" : "whole";
  }

  private static int[] knots(Parameters fitted) {
    return Arrays.stream(fitted.get(KNOTS)).mapToInt(knot -> (int) knot).toArray();
  }

  private static int nearest(int knot, int[] others) {
    return IntStream.of(others)
        .boxed()
        .min(Comparator.comparingInt(other -> Math.abs(other - knot)))
        .orElse(knot);
  }

  private Transform transform(Observations runs) {
    return problem.output(runs.output()).scale() == Output.Scale.LOG
        ? Transform.LOG
        : Transform.NONE;
  }

  /** The logarithm is taken of the curve, and must not be taken again of its components. */
  private Surrogate inner(Observations runs) {
    return transform(runs) == Transform.LOG ? scalar.latent() : scalar;
  }
}
