package org.sonde.sequential;

import java.util.ArrayList;
import java.util.List;
import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.choice.Pick;
import org.sonde.api.choice.Search;
import org.sonde.api.problem.Domain;
import org.sonde.numerics.Threads;

/** The {@code multistart} search. */
@Extension
public final class MultistartSearch implements Search.Factory<MultistartSearch.Options> {
  /**
   * The least scaled distance between starts. Closer ones would mostly reach the same local
   * maximum.
   */
  private static final double LEAST_SEPARATION = 0.05;

  /** The options of {@code multistart}. */
  public record Options(
      @Option(
              value = "How many fresh points to try before climbing.",
              fallback = "512",
              min = 2,
              max = 1_000_000)
          int points,
      @Option(value = "How many of the best to climb from.", fallback = "4", min = 1, max = 1000)
          int starts) {}

  @Override
  public String name() {
    return "multistart";
  }

  @Override
  public String summary() {
    return "Climbs the gradient from the best of many points.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Search create(Options options, Setup setup) {
    return new AscentSearch(
        options.points(),
        (ascent, candidates, random) ->
            Threads.map(separated(ascent.domain(), candidates, options.starts()), ascent::from));
  }

  private static List<Pick> separated(Domain domain, List<Pick> picks, int count) {
    List<Pick> starts = new ArrayList<>();
    for (Pick pick : picks) {
      if (starts.size() < count
          && starts.stream()
              .allMatch(
                  start ->
                      domain.squaredDistance(start.point(), pick.point())
                          > LEAST_SEPARATION * LEAST_SEPARATION)) {
        starts.add(pick);
      }
    }
    return starts;
  }
}
