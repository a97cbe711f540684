package org.sonde.multilevel.allocation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pf4j.Extension;
import org.sonde.api.NoOptions;
import org.sonde.api.Setup;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.choice.Allocator;
import org.sonde.api.choice.Choice;
import org.sonde.api.choice.Pick;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Site;
import org.sonde.multilevel.Stack;

/** The {@code le-gratiet} allocator. */
@Extension
public final class LeGratiet implements Allocator.Factory<NoOptions> {
  private static final int NODES = 256;

  @Override
  public String name() {
    return "le-gratiet";
  }

  @Override
  public String summary() {
    return "Runs where the variance, adjusted by cross-validation, is largest, up to the level that repays its cost.";
  }

  @Override
  public Class<NoOptions> options() {
    return NoOptions.class;
  }

  @Override
  public Allocator create(NoOptions options, Setup setup) {
    return new Rule(setup.problem().goal().kind());
  }

  private record Rule(Goal.Kind goal) implements Allocator {
    @Override
    public Optional<String> objection(Surrogate surrogate, Acquisition acquisition) {
      if (goal != Goal.Kind.EMULATE) {
        return Optional.of(
            "le-gratiet places runs for emulation, and ignores the acquisition; use gain-per-cost");
      }
      return surrogate.offers(Stack.class)
          ? Optional.empty()
          : Optional.of(
              "le-gratiet needs recursive-co-kriging, increments or nargp; use one of those, or gain-per-cost");
    }

    @Override
    public List<Site> next(Choice choice) {
      Stack stack = (Stack) Levels.posterior(choice);
      AdjustedVariance variance = new AdjustedVariance(stack);
      Optional<Pick> pick = choice.best(0, variance);
      if (pick.isEmpty()) {
        return List.of();
      }
      double[] point = pick.get().point();
      double[][] nodes = choice.problem().domain().spread(NODES, choice.random());
      int level = 0;
      while (level < choice.problem().topLevel()
          && repays(choice, stack, variance, point, level + 1, nodes)) {
        level++;
      }
      return choice.affords(IntStream.rangeClosed(0, level).toArray())
          ? IntStream.rangeClosed(0, level).mapToObj(each -> new Site(point, each)).toList()
          : List.of();
    }

    /**
     * A level is added if it is unsure here, and removes as much for its cost as those below it.
     */
    private static boolean repays(
        Choice choice,
        Stack stack,
        AdjustedVariance variance,
        double[] point,
        int level,
        double[][] nodes) {
      Joint own = stack.level(level);
      double costBelow = IntStream.range(0, level).mapToDouble(choice::cost).sum();
      return choice.affords(IntStream.rangeClosed(0, level).toArray())
          && own.predict(new double[][] {point}).variances()[0]
              >= Arrays.stream(own.predict(nodes).variances()).average().orElseThrow()
          && variance.removed(point, level) / (costBelow + choice.cost(level))
              >= variance.removed(point, level - 1) / costBelow;
    }
  }
}
