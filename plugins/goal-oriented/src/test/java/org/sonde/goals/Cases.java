package org.sonde.goals;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.sonde.api.Either;
import org.sonde.api.model.Kernel;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.goals.relaxed.RelaxedGp;
import org.sonde.kriging.Gp;
import org.sonde.kriging.kernel.Form;
import org.sonde.kriging.kernel.MaternKernel;
import org.sonde.kriging.process.Settings;
import org.sonde.numerics.Points;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;

/** Problems, models and tables that the tests share. */
public final class Cases {
  public static final Domain BOX = Problems.box(2).domain();

  private Cases() {}

  public static Problem problem(Goal.Kind kind, Goal.Constraint... constraints) {
    Problem box = Problems.box(2);
    OptionalDouble threshold =
        kind == Goal.Kind.EXCURSION ? OptionalDouble.of(1) : OptionalDouble.empty();
    return new Problem(
        BOX,
        List.of("y", "c"),
        box.levels(),
        new Goal(kind, "y", threshold, List.of(constraints)),
        box.budget());
  }

  /** Flat near its minimum of 0, and a thousand at its highest. */
  public static double steep(double[] x) {
    return Math.expm1(
        2 * Points.squaredDistance(x, new double[] {0.3, -0.2})
            + 0.4 * x[0] * x[0] * Math.pow(x[1] + 0.2, 2));
  }

  public static double[][] points(int count, long seed) {
    return BOX.spread(count, new SplittableRandom(seed));
  }

  public static Observations observe(
      String output, double[][] points, ToDoubleFunction<double[]> function) {
    return new Observations(
        output,
        points,
        new int[points.length],
        Arrays.stream(points).mapToDouble(function).toArray());
  }

  public static Kernel kernel() {
    return new MaternKernel()
        .create(
            new MaternKernel.Options(
                Either.ofFirst(2.5), Form.ANISOTROPIC, Optional.empty(), Optional.empty()),
            new RecordingSetup(Problems.box(2)));
  }

  public static Surrogate plain(Problem problem, double noise) {
    return new Gp()
        .create(
            new Gp.Options(
                List.of(kernel()),
                Settings.TrendKind.CONSTANT,
                Either.ofSecond(noise),
                Optional.empty(),
                Settings.Criterion.MAP,
                Optional.empty()),
            new RecordingSetup(problem));
  }

  public static RelaxedGp.Options options(
      RelaxedGp.Heuristic heuristic,
      Optional<List<List<Double>>> relax,
      Optional<List<Double>> interest) {
    return new RelaxedGp.Options(
        List.of(kernel()),
        Settings.TrendKind.CONSTANT,
        Either.ofFirst(Settings.Noise.AUTO),
        Optional.empty(),
        Settings.Criterion.MAP,
        Optional.empty(),
        relax,
        interest,
        heuristic,
        0.25,
        10);
  }

  public static Surrogate relaxed(Problem problem, RelaxedGp.Heuristic heuristic) {
    return new RelaxedGp()
        .create(
            options(heuristic, Optional.empty(), Optional.empty()), new RecordingSetup(problem));
  }

  public static Posterior fitted(Surrogate surrogate, Observations data) {
    return surrogate.condition(data, surrogate.fit(data, Parameters.NONE, new SplittableRandom(1)));
  }

  /** The rows of a table of values that were computed independently. */
  public static List<double[]> table(String name) throws IOException {
    List<double[]> rows =
        Files.readAllLines(Path.of("../../reference/tables", name)).stream()
            .skip(1)
            .map(
                line ->
                    Arrays.stream(line.replace("inf", "Infinity").split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
            .toList();
    assertThat(rows).isNotEmpty();
    return rows;
  }
}
