package org.sonde.multilevel.allocation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.OptionException;
import org.sonde.api.Setup;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.choice.Allocator;
import org.sonde.api.choice.Choice;
import org.sonde.api.choice.Planner;
import org.sonde.api.model.Increments;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Spectral;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Site;

/** The {@code planned} allocator. */
@Extension
public final class Planned implements Allocator.Factory<Planned.Options> {
  private static final double MOST_RUNS = 1e6;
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
            .orElseThrow(
                () -> new OptionException("", "a plan needs a budget in cost; add budget.cost"));
    double[] costs =
        problem.levels().stream()
            .mapToDouble(
                level ->
                    level
                        .cost()
                        .orElseThrow(
                            () ->
                                new OptionException(
                                    "",
                                    "a plan needs every level's cost as a number, not measured")))
            .toArray();
    double least = ErrorBound.LEAST_RUNS * Arrays.stream(costs).sum();
    if (budget < least || budget / Arrays.stream(costs).min().orElseThrow() > MOST_RUNS) {
      throw new OptionException(
          "",
          "a plan has at least 2 runs at each level, which cost "
              + least
              + ", and at most a million at any; change budget.cost");
    }
    double[] h =
        options
            .h()
            .map(given -> Levels.perLevel("h", given, problem))
            .orElseGet(
                () -> Arrays.stream(costs).map(cost -> Math.sqrt(costs[0] / cost)).toArray());
    double[] weights =
        IntStream.range(0, h.length)
            .mapToDouble(
                level ->
                    Math.pow(
                        Math.abs(h[level] - (level == 0 ? 0 : h[level - 1])), 2 * options.alpha()))
            .toArray();
    double[] nu =
        options
            .nu()
            .map(given -> Levels.perLevel("nu", given, problem))
            .orElseGet(() -> smoothness(setup));
    ErrorBound bound =
        new ErrorBound(
            weights,
            Arrays.stream(nu).map(each -> each / problem.domain().dimension()).toArray(),
            costs);
    return new Plan(
        Arrays.stream(bound.minimise(budget)).boxed().toList(), bound.closedForm(budget));
  }

  private static double[] smoothness(Setup setup) {
    Surrogate surrogate = setup.surrogate();
    Observations none = Observations.none(setup.problem().goal().output());
    Optional<Increments> prior =
        Optional.of(surrogate)
            .filter(model -> model.offers(Increments.class))
            .map(
                model ->
                    (Increments)
                        model.condition(
                            none, model.fit(none, Parameters.NONE, new SplittableRandom(0))));
    return IntStream.rangeClosed(0, setup.problem().topLevel())
        .mapToDouble(
            level ->
                prior
                    .flatMap(
                        steps -> steps.increment(level).correlation().capability(Spectral.class))
                    .map(Spectral::smoothness)
                    .filter(Double::isFinite)
                    .orElse(USUAL_SMOOTHNESS))
        .toArray();
  }

  private record Plan(List<Integer> runs, List<Double> closedForm) implements Planner {
    @Override
    public Optional<String> objection(Surrogate surrogate, Acquisition acquisition) {
      return Levels.objection(surrogate, "planned");
    }

    /** Fills the levels from the top down, so that each run's partners count towards the plan. */
    @Override
    public List<Site> next(Choice choice) {
      for (int level = runs.size() - 1; level >= 0; level--) {
        if (choice.affords(level)
            && (level == 0 || Levels.runsAt(choice, level).count() < runs.get(level))) {
          Optional<List<Site>> sites = sites(choice, level);
          if (sites.isPresent()) {
            return sites.get();
          }
        }
      }
      return List.of();
    }

    private Optional<List<Site>> sites(Choice choice, int level) {
      Optional<Order> fresh = choice.best(level).map(pick -> Order.of(choice, pick.point(), level));
      return fresh
          .filter(
              order ->
                  order.affordable()
                      && order.sites().stream()
                          .allMatch(
                              site ->
                                  site.level() == level
                                      || Levels.runsAt(choice, site.level()).count()
                                          < runs.get(site.level())))
          .map(Order::sites)
          .or(
              () ->
                  Order.leastKnown(Levels.posterior(choice), Order.reusable(choice, level))
                      .or(() -> choice.best(level))
                      .map(pick -> List.of(new Site(pick.point(), level))));
    }
  }
}
