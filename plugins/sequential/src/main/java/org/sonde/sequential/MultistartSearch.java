package org.sonde.sequential;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.choice.Pick;
import org.sonde.api.choice.Score;
import org.sonde.api.choice.Search;
import org.sonde.numerics.Points;
import org.sonde.numerics.Threads;

/** The {@code multistart} search. */
@Extension
public final class MultistartSearch implements Search.Factory<MultistartSearch.Options> {
  /** Starts closer than this would mostly climb the same peak. */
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
    return (score, domain, allowed, random) -> {
      Optional<Score> logarithm = score.logarithm();
      Score height = logarithm.orElse(score);
      Shortlist shortlist = Shortlist.of(score, height, options.points(), domain, allowed, random);
      List<Pick> picks = shortlist.picks();
      if (!shortlist.exhaustive() && !picks.isEmpty()) {
        double unit =
            logarithm.isPresent() ? 1 : picks.get(0).score() - picks.get(picks.size() / 2).score();
        Climb climb =
            new Climb(height, unit > 0 && Double.isFinite(unit) ? unit : 1, domain, allowed);
        picks = Threads.map(separated(picks, options.starts()), climb::from);
      }
      return picks.stream()
          .max(Comparator.comparingDouble(Pick::score))
          .map(
              pick ->
                  logarithm.isPresent() ? new Pick(pick.point(), Math.exp(pick.score())) : pick);
    };
  }

  private static List<Pick> separated(List<Pick> picks, int count) {
    List<Pick> starts = new ArrayList<>();
    for (Pick pick : picks) {
      if (starts.size() < count
          && starts.stream()
              .allMatch(
                  start ->
                      Points.squaredDistance(start.point(), pick.point())
                          > LEAST_SEPARATION * LEAST_SEPARATION)) {
        starts.add(pick);
      }
    }
    return starts;
  }
}
