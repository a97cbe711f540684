package org.sonde.sequential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.api.choice.Pick;
import org.sonde.api.choice.Score;
import org.sonde.api.problem.Domain;
import org.sonde.numerics.Points;

/**
 * The allowed candidates of a search, best first.
 *
 * @param exhaustive whether a local search cannot improve on them: they are a whole lattice, or the
 *     score is not pointwise
 * @param screened whether they were preselected by a cheap approximation of a costly score
 */
record RankedCandidates(List<Pick> picks, boolean exhaustive, boolean screened) {
  /** A lattice of integers up to this size is searched whole. */
  private static final int LARGEST_LATTICE = 4096;

  /** Points are scored in groups of this size, to bound the memory that a score needs. */
  private static final int GROUP = 1024;

  /** Screening keeps one candidate in this many, and at least 32, for the exact score. */
  private static final int SCREENED_SHARE = 8;

  /** Only the first hints get neighbours: with noise, every site is a hint. */
  private static final int MOST_HINTS_WITH_NEIGHBOURS = 8;

  /**
   * Scores fresh points, the score's hints and their surroundings.
   *
   * @param ranking the score itself or its logarithm
   */
  static RankedCandidates of(
      Score score,
      Score ranking,
      int count,
      Domain domain,
      Predicate<double[]> allowed,
      RandomGenerator random) {
    Optional<double[][]> lattice =
        domain.enumerate(score.pointwise() ? Math.max(count, LARGEST_LATTICE) : count);
    double[][] points =
        Arrays.stream(lattice.orElseGet(() -> domain.spread(count, random)))
            .filter(allowed)
            .toArray(double[][]::new);
    if (!score.pointwise()) {
      double[][] hinted =
          Arrays.stream(score.hints())
              .map(domain::snap)
              .filter(domain::contains)
              .filter(allowed)
              .toArray(double[][]::new);
      double[][] distinct = Points.distinct(Points.concat(points, hinted));
      return new RankedCandidates(
          ranked(distinct, distinct.length == 0 ? new double[0] : ranking.at(distinct)),
          true,
          false);
    }
    if (lattice.isPresent()) {
      return new RankedCandidates(ranked(points, ranking), true, false);
    }
    double[][] hints =
        withNeighbours(score.hints(), domain, random).filter(allowed).toArray(double[][]::new);
    Optional<Score> screen = score.screen();
    if (screen.isPresent()) {
      int kept = Math.max(32, count / SCREENED_SHARE);
      points = thinned(points, screen.get(), kept);
      hints = thinned(hints, screen.get(), kept);
    }
    return new RankedCandidates(
        ranked(Points.concat(points, hints), ranking), false, screen.isPresent());
  }

  private static double[][] thinned(double[][] points, Score screen, int kept) {
    return points.length <= kept
        ? points
        : ranked(points, screen).stream().limit(kept).map(Pick::point).toArray(double[][]::new);
  }

  /**
   * The hints, and random points around them at radii from 0.5 down to 10⁻⁷, since a peak beside a
   * hint may be of any width.
   */
  private static Stream<double[]> withNeighbours(
      double[][] hints, Domain domain, RandomGenerator random) {
    List<double[]> points = new ArrayList<>(Arrays.asList(hints));
    double[] lower = domain.lower();
    double[] upper = domain.upper();
    for (int i = 0; i < Math.min(hints.length, MOST_HINTS_WITH_NEIGHBOURS); i++) {
      double[] hint = hints[i];
      for (double radius = 0.5; radius > 1e-7; radius *= i == 0 ? 0.8 : 0.3) {
        double[] near = new double[hint.length];
        for (int k = 0; k < near.length; k++) {
          near[k] =
              Math.max(lower[k], Math.min(upper[k], hint[k] + random.nextDouble(-radius, radius)));
        }
        points.add(near);
      }
    }
    return points.stream()
        .map(domain::snap)
        .filter(
            point ->
                IntStream.range(0, point.length)
                    .allMatch(k -> point[k] >= lower[k] && point[k] <= upper[k]))
        .filter(domain::contains);
  }

  private static List<Pick> ranked(double[][] points, Score score) {
    return ranked(points, scores(points, score));
  }

  static double[] scores(double[][] points, Score score) {
    double[] scores = new double[points.length];
    for (int from = 0; from < points.length; from += GROUP) {
      double[] part =
          score.at(Arrays.copyOfRange(points, from, Math.min(points.length, from + GROUP)));
      System.arraycopy(part, 0, scores, from, part.length);
    }
    return scores;
  }

  private static List<Pick> ranked(double[][] points, double[] scores) {
    if (Arrays.stream(scores).anyMatch(Double::isNaN)) {
      throw new IllegalStateException("the acquisition gave a score that is not a number");
    }
    return IntStream.range(0, points.length)
        .mapToObj(i -> new Pick(points[i], scores[i]))
        .sorted(Comparator.comparingDouble(Pick::score).reversed())
        .toList();
  }
}
