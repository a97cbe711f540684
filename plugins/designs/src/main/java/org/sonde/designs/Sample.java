package org.sonde.designs;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonde.api.choice.Design;
import org.sonde.api.problem.Axis;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;
import org.sonde.api.step.Action;
import org.sonde.api.step.Step;
import org.sonde.api.step.Study;

/** Starts all the runs of a design at once. */
final class Sample implements Step {
  private final Design design;
  private final int[] counts;
  private final int replicates;
  private final boolean nested;

  Sample(Design design, int[] counts, int replicates, boolean nested) {
    this.design = design;
    this.counts = counts;
    this.replicates = replicates;
    this.nested = nested;
  }

  @Override
  public Action next(Study study) {
    if (study.runs().stream().anyMatch(run -> run.step() == study.step())) {
      return new Action.Done("");
    }
    List<Site> sites = interleave(place(study));
    int asked = Arrays.stream(counts).sum();
    if (sites.size() < asked) {
      study.warn(
          "The design has %s new points where %s were asked for: it has no set of that size, or some were already run."
              .formatted(sites.size(), asked));
    }
    if (sites.isEmpty()) {
      return new Action.Done("");
    }
    return new Action.Start(
        Collections.nCopies(replicates, sites).stream().flatMap(List::stream).toList(),
        Run.Purpose.TRAINING);
  }

  @Override
  public List<Integer> committedRuns() {
    return Arrays.stream(counts).mapToObj(count -> count * replicates).toList();
  }

  @Override
  public boolean simulates() {
    return true;
  }

  /** The points by level. Larger designs come first, so that smaller ones can nest in them. */
  private double[][][] place(Study study) {
    Domain domain = study.problem().domain();
    double[][][] points = new double[counts.length][0][];
    double[][] larger = new double[0][];
    List<Integer> largestFirst =
        IntStream.range(0, counts.length)
            .filter(level -> counts[level] > 0)
            .boxed()
            .sorted(Comparator.comparingInt(level -> -counts[level]))
            .toList();
    for (int level : largestFirst) {
      List<double[]> known = replicates > 1 ? List.of() : pointsRun(study, level, run -> true);
      PointSet pool = new PointSet(domain, known);
      if (nested) {
        pool.addAll(larger);
        pointsRun(study, level - 1, run -> canRepeat(domain, run)).forEach(pool::add);
      }
      // Nest if the pool has enough points, or if it is the whole of a larger design that came
      // out smaller than this count.
      boolean nests =
          pool.size() >= counts[level] || (pool.size() > 0 && pool.size() == larger.length);
      points[level] =
          nests
              ? SupportPoints.of(domain, pool.toArray(), counts[level])
              : fresh(domain, counts[level], known, study.random("design " + level));
      larger = points[level];
    }
    return points;
  }

  private double[][] fresh(Domain domain, int count, List<double[]> known, RandomGenerator random) {
    double[][] designed = design.points(domain, count, random);
    PointSet points = new PointSet(domain, known).addAll(designed);
    // On discrete inputs a design hits an earlier run by chance, so that point is replaced.
    // Elsewhere the earlier run is one of the design's own nodes, and needs no substitute.
    boolean discrete = domain.axes().stream().allMatch(Axis::discrete);
    return discrete ? points.fillTo(designed.length, random).toArray() : points.toArray();
  }

  private static List<double[]> pointsRun(Study study, int level, Predicate<Run> wanted) {
    return study.runs().stream()
        .filter(run -> run.purpose() != Run.Purpose.VALIDATION && run.site().level() == level)
        .filter(wanted)
        .map(run -> run.site().point())
        .toList();
  }

  /** Imported runs can lie outside the inputs' ranges. */
  private static boolean canRepeat(Domain domain, Run run) {
    double[] point = run.site().point();
    double[] upper = domain.upper();
    return run.status() != Run.Status.FAILED
        && IntStream.range(0, point.length).allMatch(k -> Math.abs(point[k]) <= upper[k]);
  }

  /**
   * Orders the runs so that every level advances at the same pace, and a point's cheaper runs come
   * first. A time limit that cuts the design short then leaves a smaller one of the same shape.
   */
  private static List<Site> interleave(double[][][] points) {
    Map<Site, Double> turns = new LinkedHashMap<>();
    for (int level = points.length - 1; level >= 0; level--) {
      for (int i = 0; i < points[level].length; i++) {
        double turn = (double) i / points[level].length;
        double dearer = turns.getOrDefault(new Site(points[level][i], level + 1), turn);
        turns.put(new Site(points[level][i], level), Math.min(turn, dearer));
      }
    }
    return turns.entrySet().stream()
        .sorted(
            Map.Entry.<Site, Double>comparingByValue()
                .thenComparingInt(entry -> entry.getKey().level()))
        .map(Map.Entry::getKey)
        .toList();
  }
}
