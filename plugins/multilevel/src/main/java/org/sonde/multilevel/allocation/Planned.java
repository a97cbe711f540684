package org.sonde.multilevel.allocation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.OptionException;
import org.sonde.api.Setup;
import org.sonde.api.choice.Allocator;
import org.sonde.api.model.Correlation;
import org.sonde.api.model.Increments;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Spectral;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Problem;

/** The {@code planned} allocator. */
@Extension
public final class Planned implements Allocator.Factory<Planned.Options> {
  /** Bounds a level's runs, since the search tabulates the error bound for every count. */
  private static final double MOST_RUNS = 1e6;

  /** The ν assumed where the kernel gives no finite one: that of Matérn 5/2. */
  private static final double USUAL_SMOOTHNESS = 2.5;

  /** The options of {@code planned}. */
  public record Options(
      @Option(
              value =
                  "The order at which the levels converge. A larger one trusts the cheap levels more.",
              fallback = "1",
              positive = true,
              max = 20)
          double alpha,
      @Option(
              value =
                  "Each level's mesh size, relative to the cheapest. By default it halves when the cost grows fourfold.",
              positive = true)
          Optional<List<Double>> h,
      @Option(
              value =
                  "Each level's smoothness. By default that of the increments' kernels, or else 2.5.",
              positive = true,
              max = 100)
          Optional<List<Double>> nu) {}

  @Override
  public String name() {
    return "planned";
  }

  @Override
  public String summary() {
    return "Fixes the runs at each level beforehand, to minimise a bound on the error.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Allocator create(Options options, Setup setup) {
    Problem problem = setup.problem();
    double budget =
        problem
            .budget()
            .cost()
            .orElseThrow(() -> refusal("a plan needs a budget in cost; add budget.cost"));
    double[] costs = costs(problem);
    double[] h =
        options
            .h()
            .map(given -> Levels.perLevel("h", given, problem))
            .orElseGet(() -> meshSizes(costs));
    double[] nu =
        options
            .nu()
            .map(given -> Levels.perLevel("nu", given, problem))
            .orElseGet(() -> smoothness(setup));
    double[] rates = Arrays.stream(nu).map(each -> each / problem.domain().dimension()).toArray();
    ErrorBound bound = new ErrorBound(weights(h, options.alpha()), rates, costs);
    if (!bound.hasPlanWithin(budget)
        || budget / Arrays.stream(costs).min().orElseThrow() > MOST_RUNS) {
      throw refusal(
          "a plan has at least 2 runs at each level, which cost %s, and at most a million at any; change budget.cost"
              .formatted(bound.leastCost()));
    }
    return new Plan(
        Arrays.stream(bound.minimise(budget)).boxed().toList(), bound.closedForm(budget));
  }

  private static double[] costs(Problem problem) {
    if (problem.levels().stream().anyMatch(level -> level.cost().isEmpty())) {
      throw refusal("a plan needs every level's cost as a number, not measured");
    }
    return problem.levels().stream().mapToDouble(level -> level.cost().orElseThrow()).toArray();
  }

  private static double[] meshSizes(double[] costs) {
    return Arrays.stream(costs).map(cost -> Math.sqrt(costs[0] / cost)).toArray();
  }

  /** |hₗ − hₗ₋₁|^2α, with 0 before the first level. */
  private static double[] weights(double[] h, double alpha) {
    double[] weights = new double[h.length];
    Arrays.setAll(weights, l -> Math.pow(Math.abs(h[l] - (l == 0 ? 0 : h[l - 1])), 2 * alpha));
    return weights;
  }

  /** That of each increment's kernel, read off the surrogate's prior. */
  private static double[] smoothness(Setup setup) {
    double[] nu = new double[setup.problem().levels().size()];
    Arrays.fill(nu, USUAL_SMOOTHNESS);
    Surrogate surrogate = setup.surrogate().latent();
    if (surrogate.offers(Increments.class)) {
      Observations none = Observations.none(setup.problem().goal().output());
      Parameters unfitted = surrogate.fit(none, Parameters.NONE, new SplittableRandom(0));
      Increments prior =
          surrogate.condition(none, unfitted).capability(Increments.class).orElseThrow();
      Arrays.setAll(nu, level -> smoothness(prior.increment(level).correlation()));
    }
    return nu;
  }

  private static double smoothness(Correlation correlation) {
    return correlation
        .capability(Spectral.class)
        .map(Spectral::smoothness)
        .filter(Double::isFinite)
        .orElse(USUAL_SMOOTHNESS);
  }

  private static OptionException refusal(String message) {
    return new OptionException("", message);
  }
}
