package org.sonde.designs;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.pf4j.Extension;
import org.sonde.api.Either;
import org.sonde.api.Option;
import org.sonde.api.OptionException;
import org.sonde.api.Role;
import org.sonde.api.Setup;
import org.sonde.api.Spelling;
import org.sonde.api.choice.Design;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.model.Levelled;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Level;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.step.Step;

/** Declares the {@code sample} step. */
@Extension
public final class SampleFactory implements Step.Factory<SampleFactory.Options> {
  private static final int MOST_RUNS = 100_000;

  /** The options of {@code sample}. */
  public record Options(
      @Option(value = "How the points are placed.", fallback = "latin-hypercube") Design design,
      @Option(
              value =
                  "How many points: a map by level name, or one number for each level that the"
                      + " surrogate learns from. The default suits the inputs, the budget and any"
                      + " imported data.",
              min = 0,
              max = MOST_RUNS)
          Either<Integer, Map<String, Integer>> points,
      @Role(Role.Kind.REPLICATES)
          @Option(
              value = "How many times each point is run, each time with its own seed.",
              fallback = "1",
              min = 1,
              max = MOST_RUNS)
          int replicates,
      @Option(
              value = "Whether each level's points are chosen among those of the level below.",
              fallback = "true")
          boolean nested) {}

  @Override
  public String name() {
    return "sample";
  }

  @Override
  public String summary() {
    return "Runs a design whose points are all placed before any result is known.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Map<String, Object> defaults(Setup setup) {
    Problem problem = setup.problem();
    int[] imported = new int[problem.levels().size()];
    setup.imported().stream()
        .filter(run -> run.status() == Run.Status.OK)
        .map(Run::site)
        .distinct()
        .forEach(site -> imported[site.level()]++);
    int[] points =
        InitialSize.of(
            problem,
            setup.surrogate().offers(Levelled.class),
            imported,
            setup.goal().map(StudyGoal::designShare).orElse(OptionalDouble.empty()));
    limitToLattice(problem.domain(), points);
    Map<String, Integer> byName = new LinkedHashMap<>();
    for (int level = 0; level < points.length; level++) {
      byName.put(problem.levels().get(level).name(), points[level]);
    }
    Object counts = points.length == 1 ? points[0] : byName;
    return setup
        .goal()
        .flatMap(StudyGoal::design)
        .map(design -> Map.of("points", counts, "design", design))
        .orElse(Map.of("points", counts));
  }

  @Override
  public Step create(Options options, Setup setup) {
    int[] points = pointsByLevel(options.points(), setup);
    limitToLattice(setup.problem().domain(), points);
    long runs = (long) Arrays.stream(points).sum() * options.replicates();
    if (runs > MOST_RUNS) {
      throw new OptionException(
          "points", "a design has at most " + MOST_RUNS + " runs, and this one has " + runs);
    }
    return new Sample(options.design(), points, options.replicates(), options.nested());
  }

  private static int[] pointsByLevel(Either<Integer, Map<String, Integer>> given, Setup setup) {
    List<String> names = setup.problem().levels().stream().map(Level::name).toList();
    int[] points = new int[names.size()];
    if (given.first().isPresent()) {
      int cheapest = setup.surrogate().offers(Levelled.class) ? 0 : points.length - 1;
      Arrays.fill(points, cheapest, points.length, given.first().get());
    }
    for (Map.Entry<String, Integer> entry : given.second().orElse(Map.of()).entrySet()) {
      if (names.contains(entry.getKey())) {
        points[names.indexOf(entry.getKey())] = entry.getValue();
      } else {
        setup.reject(
            "points." + entry.getKey(),
            "there is no level '"
                + entry.getKey()
                + "'; "
                + Spelling.suggest(entry.getKey(), names));
      }
    }
    return points;
  }

  private static void limitToLattice(Domain domain, int[] points) {
    PointSet.lattice(domain)
        .ifPresent(all -> Arrays.setAll(points, level -> Math.min(points[level], all.length)));
  }
}
