package org.sonde.sequential;

import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.choice.Search;

/** The {@code candidates} search. */
@Extension
public final class CandidatesSearch implements Search.Factory<CandidatesSearch.Options> {
  /** The options of {@code candidates}. */
  public record Options(
      @Option(
              value = "How many fresh points to try for each run.",
              fallback = "1024",
              min = 2,
              max = 1_000_000)
          int points) {}

  @Override
  public String name() {
    return "candidates";
  }

  @Override
  public String summary() {
    return "Takes the best of a fresh set of evenly spread points.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Search create(Options options, Setup setup) {
    return new Candidates(options.points());
  }
}
