package org.sonde.multilevel.allocation;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.choice.Choice;
import org.sonde.api.choice.Planner;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Site;

/** Fills the levels from the top down, so that each run's partners count towards the plan. */
record Plan(List<Integer> runs, List<Double> closedForm) implements Planner {
  @Override
  public Optional<String> objection(Surrogate surrogate, Acquisition acquisition) {
    return Levels.objection(surrogate, "planned");
  }

  @Override
  public List<Site> next(Choice choice) {
    for (int level = runs.size() - 1; level >= 0; level--) {
      if (choice.affords(level) && (level == 0 || hasRoom(choice, level))) {
        Optional<List<Site>> sites = withPartners(choice, level);
        sites = sites.isPresent() ? sites : alone(choice, level);
        if (sites.isPresent()) {
          choice.explain("The plan has room at this level, and none above it that is affordable.");
          return sites.get();
        }
      }
    }
    return List.of();
  }

  /** The best new point, if the plan has room for its partners. */
  private Optional<List<Site>> withPartners(Choice choice, int level) {
    Predicate<Site> planned = site -> site.level() == level || hasRoom(choice, site.level());
    return choice
        .best(level)
        .map(pick -> RunGroup.of(choice, pick.point(), level))
        .filter(RunGroup::affordable)
        .map(RunGroup::sites)
        .filter(sites -> sites.stream().allMatch(planned));
  }

  /** A point that the level below has, or failing that the best one, without partners. */
  private static Optional<List<Site>> alone(Choice choice, int level) {
    return Levels.leastKnown(Levels.posterior(choice), Levels.reusable(choice, level))
        .or(() -> choice.best(level))
        .map(pick -> List.of(new Site(pick.point(), level)));
  }

  private boolean hasRoom(Choice choice, int level) {
    return Levels.runsAt(choice, level).count() < runs.get(level);
  }
}
