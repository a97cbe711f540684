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

  /** The best run, a point on the goal's contour, or the middle of the region. */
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
            ? nearestTo(threshold.getAsDouble(), sample)
            : Arrays.stream(sample.points());
    return candidates
        .min(Comparator.comparingDouble(point -> Lanes.dot(point, point)))
        .orElse(centre);
  }

  /** The few points whose means are nearest to a value. */
  private static Stream<double[]> nearestTo(double value, DomainSample sample) {
    return IntStream.range(0, sample.points().length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> Math.abs(sample.mean(i) - value)))
        .limit(PROBES / 2)
        .map(i -> sample.points()[i]);
  }

  /** The inputs, those that move the mean most first; the first two keep the workflow's order. */
  static List<Integer> ranked(OutputView view) {
    DomainSample sample = view.sample();
    double[][] points = sample.points();
    int probes = Math.min(PROBES, points.length);
    double[] influence = new double[points[0].length];
    for (int k = 0; k < influence.length; k++) {
      double[][] moved = new double[probes][];
      for (int i = 0; i < probes; i++) {
        moved[i] = points[i].clone();
        moved[i][k] = points[(7 * i + probes + 1) % points.length][k];
      }
      double[] means = view.posterior().means(moved);
      influence[k] =
          IntStream.range(0, probes).mapToDouble(i -> Math.abs(means[i] - sample.mean(i))).sum();
    }
    List<Integer> ranked = new ArrayList<>(IntStream.range(0, influence.length).boxed().toList());
    ranked.sort(Comparator.comparingDouble(k -> -influence[k]));
    Collections.sort(ranked.subList(0, Math.min(2, ranked.size())));
    return ranked;
  }
}
