package org.sonde.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sonde.api.model.Observations;
import org.sonde.api.problem.Budget;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Level;
import org.sonde.api.problem.Problem;
import org.sonde.engine.domain.InputSpace;
import org.sonde.engine.text.Tree;
import org.sonde.engine.workflow.ProblemReader;
import org.sonde.engine.yaml.Node;
import org.sonde.engine.yaml.Place;
import org.sonde.engine.yaml.YamlReader;

/** Small problems for tests. Their inputs are x1, x2, …, and their output is y. */
public final class Problems {
  private Problems() {}

  /** Emulation on [-1, 1] in each input, where scaled points and the user's values are the same. */
  public static Problem box(int dimension, double... levelCosts) {
    return over(
        IntStream.rangeClosed(1, dimension)
            .<Input>mapToObj(k -> new Input.Range("x" + k, "", -1, 1, false, false))
            .toList(),
        List.of(),
        levelCosts);
  }

  /** Emulation over the inputs where the conditions hold; with no costs, at one level of cost 1. */
  public static Problem over(
      List<Input> inputs, List<Predicate<double[]>> region, double... levelCosts) {
    double[] costs = levelCosts.length == 0 ? new double[] {1} : levelCosts;
    return new Problem(
        new InputSpace(inputs, region),
        List.of("y"),
        IntStream.range(0, costs.length)
            .mapToObj(l -> new Level("level" + (l + 1), OptionalDouble.of(costs[l])))
            .toList(),
        Goal.of("y", List.of(), List.of(), List.of()),
        new Budget(Optional.of(100), Optional.empty(), Optional.empty()));
  }

  /** The problem of a workflow's text, which needs only {@code inputs}. Its output is y. */
  public static Problem written(String workflow) {
    Node keys =
        YamlReader.text("outputs: [y]\nbudget: {runs: 100}\n" + workflow, Place.of("the test"));
    return ProblemReader.stored(Tree.of(keys.plain()), "the test");
  }

  /** A function's values at the points, as observations of y at one level. */
  public static Observations observe(
      double[][] points, int level, ToDoubleFunction<double[]> function) {
    int[] levels = new int[points.length];
    Arrays.fill(levels, level);
    return new Observations(
        "y", points, levels, Arrays.stream(points).mapToDouble(function).toArray());
  }
}
