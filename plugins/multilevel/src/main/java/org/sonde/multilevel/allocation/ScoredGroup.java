package org.sonde.multilevel.allocation;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonde.api.problem.Site;

/** A group of runs and what it gains for each unit of cost. */
record ScoredGroup(RunGroup group, double gainPerCost) {
  /** The runs of the best group that the budget can pay for; the first of equals. */
  static Optional<List<Site>> best(Stream<ScoredGroup> scoredGroups) {
    return scoredGroups
        .filter(scored -> scored.group.affordable())
        .max(Comparator.comparingDouble(ScoredGroup::gainPerCost))
        .map(scored -> scored.group.sites());
  }
}
