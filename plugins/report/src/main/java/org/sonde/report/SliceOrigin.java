package org.sonde.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.analysis.DomainSample;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.numerics.Lanes;

/** Chooses where the plots of the emulator start, and which inputs they show first. */
final class SliceOrigin {
  private static final int PROBES = 32;

  private SliceOrigin() {}

  /** The best run, a point on the rarer side of the goal's contour, or the middle of the region. */
  static double[] start(Problem problem, Optional<Run> best, DomainSample sample) {
    Domain domain = problem.domain();
    double[] centre = domain.snap(new double[domain.dimension()]);
    OptionalDouble threshold = problem.goal().contour();
    if (best.isPresent()) {
      return best.get().site().point();
    } else if (threshold.isEmpty() && domain.contains(centre)) {
      return centre;
    }
    Stream<double[]> candidates =
        threshold.isPresent()
            ? IntStream.of(rarerSide(threshold.getAsDouble(), sample))
                .mapToObj(i -> sample.points()[i])
            : Arrays.stream(sample.points());
    return candidates
        .min(Comparator.comparingDouble(point -> Lanes.dot(point, point)))
        .orElse(centre);
  }

  /**
   * Points on the side of the threshold that has fewer; if it has none, those that come nearest.
   */
  private static int[] rarerSide(double threshold, DomainSample sample) {
    int count = sample.points().length;
    boolean mostAbove =
        2 * IntStream.range(0, count).filter(i -> sample.mean(i) > threshold).count() > count;
    int[] rarer =
        IntStream.range(0, count)
            .filter(i -> (sample.mean(i) > threshold) != mostAbove)
            .limit(4 * PROBES)
            .toArray();
    return rarer.length > 0
        ? rarer
        : IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> Math.abs(sample.mean(i) - threshold)))
            .limit(1)
            .mapToInt(Integer::intValue)
            .toArray();
  }

  /**
   * The inputs, those that matter most first; the first two keep the workflow's order. With a
   * threshold, an input matters by how often it carries a point across, and then by how far it
   * moves the mean.
   */
  static List<Integer> ranked(Domain domain, OutputView view, OptionalDouble threshold) {
    DomainSample sample = view.sample();
    double[][] points = sample.points();
    int[] bases =
        threshold.isPresent()
            ? rarerSide(threshold.getAsDouble(), sample)
            : IntStream.range(0, Math.min(PROBES, points.length)).toArray();
    int probes = threshold.isPresent() ? 4 * PROBES : bases.length;
    double level = threshold.orElse(Double.POSITIVE_INFINITY);
    int[] crossings = new int[points[0].length];
    double[] influence = new double[points[0].length];
    for (int k = 0; k < influence.length; k++) {
      double[][] moved = new double[probes][];
      for (int i = 0; i < probes; i++) {
        moved[i] = points[bases[i % bases.length]].clone();
        moved[i][k] = points[(7 * i + probes + 1) % points.length][k];
      }
      double[] means = view.posterior().means(moved);
      for (int i = 0; i < probes; i++) {
        double before = sample.mean(bases[i % bases.length]);
        influence[k] += Math.abs(means[i] - before);
        crossings[k] += (means[i] > level) == (before > level) ? 0 : 1;
      }
    }
    List<Integer> ranked = new ArrayList<>(IntStream.range(0, influence.length).boxed().toList());
    ranked.sort(
        Comparator.<Integer>comparingInt(k -> -crossings[k])
            .thenComparingDouble(k -> -influence[k]));
    // A map needs two numbers, so the two that matter most go ahead of any choice.
    List<Integer> mapped =
        ranked.stream().filter(k -> domain.axis(k).choices().isEmpty()).limit(2).toList();
    if (mapped.size() == 2) {
      ranked.removeAll(mapped);
      ranked.addAll(0, mapped);
    }
    Collections.sort(ranked.subList(0, Math.min(2, ranked.size())));
    return ranked;
  }
}
