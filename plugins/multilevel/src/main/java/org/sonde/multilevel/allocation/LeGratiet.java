package org.sonde.multilevel.allocation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pf4j.Extension;
import org.sonde.api.NoOptions;
import org.sonde.api.Setup;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.choice.Allocator;
import org.sonde.api.choice.Choice;
import org.sonde.api.choice.Pick;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Site;
import org.sonde.multilevel.RecursivePosterior;

/** The {@code le-gratiet} allocator. */
@Extension
public final class LeGratiet implements Allocator.Factory<NoOptions> {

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
    return new Rule(setup.problem().goal().global());
  }

  private record Rule(boolean global) implements Allocator {
    @Override
    public Optional<String> objection(Surrogate surrogate, Acquisition acquisition) {
      if (!global) {
        return Optional.of(
            "le-gratiet places runs for emulation, and ignores the acquisition; use gain-per-cost");
      }
      return surrogate.latent().offers(RecursivePosterior.class)
          ? Optional.empty()
          : Optional.of(
              "le-gratiet needs recursive-co-kriging, increments or nargp; use one of those, or gain-per-cost");
    }

    @Override
    public List<Site> next(Choice choice) {
      AdjustedVariance variance =
          new AdjustedVariance(
              Levels.posterior(choice).capability(RecursivePosterior.class).orElseThrow());
      // Every level is compared: stopping at the first that does not repay its cost, as a
      // greedy rule would, never gets past the cheapest.
      Stream<Pick> picks = choice.best(0, variance).stream();
      if (choice.runs().stream()
          .anyMatch(run -> !choice.likelyToSucceed(new Site(run.site().point(), 0)))) {
        // Only a dearer level can go where the cheapest fails.
        picks =
            Stream.concat(
                picks,
                choice.best(choice.problem().topLevel(), variance).stream()
                    .filter(pick -> !choice.likelyToSucceed(new Site(pick.point(), 0))));
      }
      return ScoredGroup.best(
              choice, picks.flatMap(pick -> scoredGroups(choice, variance, pick.point())))
          .orElse(List.of());
    }

    /**
     * For each level, the runs at the point from the cheapest up to that one, but for those that
     * would fail.
     */
    private static Stream<ScoredGroup> scoredGroups(
        Choice choice, AdjustedVariance variance, double[] point) {
      int[] likely =
          IntStream.rangeClosed(0, choice.problem().topLevel())
              .filter(level -> choice.likelyToSucceed(new Site(point, level)))
              .toArray();
      int[] levels =
          likely.length > 0
              ? likely
              : IntStream.rangeClosed(0, choice.problem().topLevel()).toArray();
      return IntStream.range(0, levels.length)
          .mapToObj(
              last -> {
                RunGroup group = RunGroup.at(choice, point, Arrays.copyOf(levels, last + 1));
                return new ScoredGroup(group, variance.removed(point, levels[last]) / group.cost());
              });
    }
  }
}
