package org.sonde.sequential;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;

/** Which runs failed the goal, and where that is likely to happen at each level. */
final class Failures {
  private final List<Run> ended;
  private final Domain domain;
  private final Set<String> required;
  private final Set<String> tabulated;
  private final Map<Integer, FailureClassifier> classifiers = new HashMap<>();

  Failures(List<Run> runs, Problem problem, Map<String, Posterior> posteriors) {
    Goal goal = problem.goal();
    domain = problem.domain();
    // When emulating, a run that lacks one output still gives the others. It counts as failed
    // only if that output's posterior cannot be conditioned on an empty site, since its
    // variance there would then attract every run.
    required =
        needed(goal, posteriors).entrySet().stream()
            .filter(entry -> !goal.global() || entry.getValue().capability(Joint.class).isEmpty())
            .map(Map.Entry::getKey)
            .collect(Collectors.toSet());
    tabulated =
        runs.stream()
            .filter(run -> run.purpose() == Run.Purpose.IMPORTED)
            .flatMap(run -> run.outputs().keySet().stream())
            .collect(Collectors.toSet());
    ended =
        runs.stream()
            .filter(run -> run.status() != Run.Status.PENDING && !run.excluded())
            .filter(run -> required.stream().allMatch(output -> tried(run, output)))
            .toList();
  }

  /** The posteriors of the outputs that the goal needs. */
  static Map<String, Posterior> needed(Goal goal, Map<String, Posterior> posteriors) {
    Map<String, Posterior> needed = new LinkedHashMap<>(posteriors);
    needed.keySet().removeIf(output -> !goal.needs(output));
    return needed;
  }

  /** Whether the run could have given the output; not so if its table has no such column. */
  boolean tried(Run run, String output) {
    return run.purpose() != Run.Purpose.IMPORTED
        || run.status() != Run.Status.OK
        || tabulated.contains(output);
  }

  /** Whether the run has ended without what the goal needs. */
  boolean failed(Run run) {
    return run.status() == Run.Status.FAILED
        || (run.status() == Run.Status.OK
            && required.stream()
                .anyMatch(output -> tried(run, output) && !run.outputs().containsKey(output)));
  }

  boolean likelyToSucceed(Site site) {
    return at(site.level()).likelyToSucceed(site.point());
  }

  /**
   * The classifier of a level, from its own runs. Once one of those has failed, it also uses each
   * other level whose classifier does not contradict them, so that a shared cause of failure is
   * learned only once.
   */
  FailureClassifier at(int level) {
    return classifiers.computeIfAbsent(
        level,
        unused -> {
          List<Run> own = runsAt(other -> other == level);
          List<Integer> pooled = new ArrayList<>(List.of(level));
          if (own.stream().anyMatch(this::failed)) {
            ended.stream()
                .map(run -> run.site().level())
                .distinct()
                .filter(other -> other != level && agrees(other, own))
                .forEach(pooled::add);
          }
          return new FailureClassifier(domain, runsAt(pooled::contains), this::failed);
        });
  }

  private boolean agrees(int level, List<Run> runs) {
    FailureClassifier map =
        new FailureClassifier(domain, runsAt(other -> other == level), this::failed);
    return runs.stream()
        .noneMatch(
            run ->
                failed(run)
                    ? map.likelyToSucceed(run.site().point())
                    : map.likelyToFail(run.site().point()));
  }

  private List<Run> runsAt(Predicate<Integer> levels) {
    return ended.stream().filter(run -> levels.test(run.site().level())).toList();
  }
}
