package org.sonde.answers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.sonde.answers.FrontEmulators.Belief;
import org.sonde.api.goal.Results;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.numerics.Normal;
import org.sonde.numerics.Offspring;

/** Finds points on the emulators' fronts, the expected and the hopeful one, by evolution. */
final class FrontSearch {
  private static final int FIRST_POINTS = 512;
  private static final int GENERATIONS = 12;
  private static final int CHILDREN = 192;

  private FrontSearch() {}

  /** The beliefs at the front's runs, and at all the points that were tried. */
  static List<Belief> explore(Results results, ObservedFront front, FrontEmulators emulators) {
    Domain domain = results.problem().domain();
    RandomGenerator random = results.random("front");
    Offspring offspring = new Offspring(domain.lower(), domain.upper(), random);
    Predicate<double[]> usable = awayFromFailures(results).and(domain::admits);
    List<Belief> all = new ArrayList<>(emulators.atRuns(front.runs()));
    List<Belief> parents = List.copyOf(all);
    Stream<double[]> points = Arrays.stream(domain.spread(FIRST_POINTS, random));
    for (int generation = 0; generation <= GENERATIONS; generation++) {
      List<Belief> tried = emulators.at(points.filter(usable).toArray(double[][]::new));
      all.addAll(tried);
      List<Belief> rivals = Stream.concat(parents.stream(), tried.stream()).toList();
      List<Belief> fittest =
          Stream.of(0.0, -Normal.BAND_95)
              .flatMap(deviations -> FrontEmulators.front(rivals, deviations).stream())
              .distinct()
              .toList();
      List<Belief> next = fittest.isEmpty() ? parents : fittest;
      points =
          Arrays.stream(
                  offspring.of(next.stream().map(Belief::point).toArray(double[][]::new), CHILDREN))
              .map(domain::snap);
      parents = next;
    }
    return all;
  }

  /** An emulator never learns what lies where runs fail, and would hope for it for ever. */
  private static Predicate<double[]> awayFromFailures(Results results) {
    Problem problem = results.problem();
    Predicate<Run> complete = run -> run.outputs().keySet().containsAll(problem.goal().required());
    List<Run> runs =
        results.runs().stream()
            .filter(run -> run.site().level() == problem.topLevel() && !run.excluded())
            .toList();
    double[][] good = ObservedFront.points(runs.stream().filter(complete).toList());
    double[][] failed = ObservedFront.points(runs.stream().filter(complete.negate()).toList());
    Domain domain = problem.domain();
    return point ->
        failed.length == 0
            || domain.distanceToNearest(point, good) < domain.distanceToNearest(point, failed);
  }
}
