package org.sonde.multilevel.allocation;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.api.choice.Choice;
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

  /** The same, and says for the journal how the groups compared. */
  static Optional<List<Site>> best(Choice choice, Stream<ScoredGroup> scoredGroups) {
    List<ScoredGroup> open = scoredGroups.filter(scored -> scored.group.affordable()).toList();
    if (!open.isEmpty()) {
      choice.explain(
          open.stream()
              .map(scored -> scored.describe(choice))
              .collect(
                  Collectors.joining(
                      ", ", "The gains for the cost at the levels open to it were ", ".")));
    }
    return best(open.stream());
  }

  private String describe(Choice choice) {
    int level = group.sites().stream().mapToInt(Site::level).max().orElse(0);
    return String.format(
        Locale.ROOT, "%.3g at %s", gainPerCost, choice.problem().levels().get(level).name());
  }
}
