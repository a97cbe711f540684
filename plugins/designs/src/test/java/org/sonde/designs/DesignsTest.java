package org.sonde.designs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.api.choice.Design;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Input;
import org.sonde.numerics.Normal;
import org.sonde.testkit.Problems;

class DesignsTest {
  private static final Domain SQUARE = Problems.box(2).domain();

  static Stream<Design> designs() {
    return Stream.of(
        new LatinHypercube(),
        new SobolDesign(),
        new RandomDesign(),
        new GridDesign(),
        new WardDesign());
  }

  private static Input integer(String name, int lower, int upper) {
    return new Input.Range(name, "", lower, upper, false, true);
  }

  private static double[][] points(Design design, Domain domain, int count) {
    return design.points(domain, count, new SplittableRandom(7));
  }

  private static double separation(double[][] points) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < points.length; i++) {
      for (int j = 0; j < i; j++) {
        least = Math.min(least, MathArrays.distance(points[i], points[j]));
      }
    }
    return least;
  }

  @ParameterizedTest
  @MethodSource("designs")
  void pointsAreDistinctSnappedInsideAndRepeatable(Design design) {
    Domain ring =
        Problems.over(
                List.of(
                    new Input.Normal("a", "", 0, 1),
                    new Input.Range("b", "", 0.01, 2, true, false),
                    integer("c", 1, 4)),
                List.of(x -> Math.hypot(x[0], x[1]) > 0.5, x -> x[2] != 2))
            .domain();
    for (int count : new int[] {1, 2, 7, 60}) {
      double[][] points = points(design, ring, count);
      assertThat(points.length)
          .isBetween(design instanceof GridDesign ? 1 + count / 8 : count, count);
      assertThat(separation(points)).isPositive();
      assertThat(Arrays.asList(points))
          .allMatch(p -> ring.contains(p) && Arrays.equals(p, ring.snap(p)));
      assertThat(points(design, ring, count)).isDeepEqualTo(points);
    }
  }

  @ParameterizedTest
  @MethodSource("designs")
  void aSmallLatticeIsCoveredOnce(Design design) {
    Domain lattice =
        Problems.over(List.of(integer("a", 1, 3), integer("b", 1, 3)), List.of()).domain();
    for (int count : new int[] {9, 20}) {
      double[][] points = points(design, lattice, count);
      assertThat(points.length).isEqualTo(9);
      assertThat(separation(points)).isPositive();
    }
  }

  @Test
  void aLatinHypercubeHasOnePointInEverySlice() {
    Domain domain =
        Problems.over(
                List.of(
                    new Input.Normal("a", "", 3, 2), new Input.Range("b", "", 1, 1e4, true, false)),
                List.of())
            .domain();
    List<double[]> values =
        Arrays.stream(points(new LatinHypercube(), domain, 40)).map(domain::toUser).toList();
    assertThat(values.stream().map(x -> (int) (40 * Normal.cdf((x[0] - 3) / 2))).distinct())
        .hasSize(40);
    assertThat(values.stream().map(x -> (int) (10 * Math.log10(x[1]))).distinct()).hasSize(40);
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 200, 2000})
  void aLatinHypercubeIsNearlyAsSeparatedAsASquareGrid(int count) {
    assertThat(separation(points(new LatinHypercube(), SQUARE, count)))
        .isGreaterThan(0.55 * 2 / Math.sqrt(count));
  }

  @Test
  void aGridRunsFromEndToEnd() {
    assertThat(points(new GridDesign(), SQUARE, 7))
        .isDeepEqualTo(new double[][] {{-1, -1}, {-1, 1}, {0, -1}, {0, 1}, {1, -1}, {1, 1}});
    assertThat(points(new GridDesign(), SQUARE, 2500).length).isEqualTo(2500);
    assertThat(points(new GridDesign(), Problems.box(1).domain(), 101).length).isEqualTo(101);
  }

  @Test
  void wardClustersMatchTheNaiveAlgorithm() {
    double[][] sample = points(new RandomDesign(), SQUARE, 60);
    List<List<double[]>> naive =
        new ArrayList<>(Arrays.stream(sample).map(p -> List.of(p)).toList());
    while (naive.size() > 6) {
      int[] best = {1, 0};
      double least = Double.POSITIVE_INFINITY;
      for (int i = 0; i < naive.size(); i++) {
        for (int j = 0; j < i; j++) {
          double rise =
              scatter(union(naive.get(i), naive.get(j)))
                  - scatter(naive.get(i))
                  - scatter(naive.get(j));
          if (rise < least) {
            least = rise;
            best = new int[] {i, j};
          }
        }
      }
      naive.set(best[1], union(naive.remove(best[0]), naive.get(best[1])));
    }
    assertThat(WardClusters.of(sample, 6).stream().map(Set::copyOf))
        .containsExactlyInAnyOrderElementsOf(naive.stream().map(Set::copyOf).toList());
  }

  @Test
  void aSubsetOfALineSitsAtItsQuantiles() {
    Domain line = Problems.box(1).domain();
    double[][] subset = SupportPoints.of(line, points(new GridDesign(), line, 201), 4);
    assertThat(Arrays.stream(subset).mapToDouble(p -> p[0]).sorted().toArray())
        .containsExactly(new double[] {-0.75, -0.25, 0.25, 0.75}, within(0.02));
  }

  private static List<double[]> union(List<double[]> one, List<double[]> other) {
    return Stream.concat(one.stream(), other.stream()).toList();
  }

  private static double scatter(List<double[]> cluster) {
    double sum = 0;
    for (double[] p : cluster) {
      for (double[] q : cluster) {
        sum += Math.pow(MathArrays.distance(p, q), 2);
      }
    }
    return sum / cluster.size();
  }

  @Test
  void aLatinHypercubeUsesEveryChoiceEquallyOften() {
    Domain domain = Problems.written("inputs: {a: [p, q, r, s, t, u, v], x: [0, 1]}").domain();
    for (int count = 2; count < 20; count++) {
      long[] uses = new long[7];
      for (double[] point :
          new LatinHypercube().points(domain, count, new SplittableRandom(count))) {
        uses[(int) domain.toUser(point)[0]]++;
      }
      assertThat(Arrays.stream(uses).boxed()).isSubsetOf(count / 7L, count / 7L + 1);
    }
  }

  @Test
  void aSmallDesignKeepsTheCorrelation() {
    Domain domain =
        Problems.written("inputs: {a: [0, 1], b: [0, 1]}\ncorrelation: [[a, b, -0.8]]").domain();
    double[][] points = new LatinHypercube().points(domain, 30, new SplittableRandom(1));

    assertThat(3 * Arrays.stream(points).mapToDouble(x -> x[0] * x[1]).average().orElseThrow())
        .isBetween(-0.9, -0.7);
  }
}
