package org.sonde.analysis.error;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.sonde.api.problem.Domain;
import org.sonde.testkit.Problems;

class CoverageTest {
  private static final Domain CUBE = Problems.box(3).domain();

  private static Coverage after(Consumer<double[]> change) {
    double[][] points = CUBE.spread(40, new SplittableRandom(1));
    for (double[] point : points) {
      change.accept(point);
    }
    return new Coverage(CUBE, points);
  }

  private static String name(int input) {
    return "'" + CUBE.inputs().get(input).name() + "'";
  }

  @Test
  void itNamesAnInputThatIsFixedOrTiedOrNarrow() {
    assertThat(after(x -> x[1] = 0.5).objection().orElseThrow())
        .contains(name(1) + " is always 0.5");
    assertThat(after(x -> x[2] = -x[0]).objection().orElseThrow())
        .contains(name(0) + " and " + name(2) + " vary together");
    Coverage half = after(x -> x[0] = Math.abs(x[0]));
    assertThat(half.warning().orElseThrow())
        .contains(name(0) + " only goes from")
        .doesNotContain(name(1));
    assertThat(half.objection()).isEmpty();
  }

  @Test
  void randomDesignsOfAnySizeRaiseNoObjectionAndSeldomAWarning() {
    SplittableRandom random = new SplittableRandom(2);
    int warned = 0;
    for (int trial = 0; trial < 100; trial++) {
      int dimension = random.nextInt(1, 12);
      double[][] points = new double[random.nextInt(10, 80)][];
      Arrays.setAll(points, i -> random.doubles(dimension, -1, 1).toArray());
      Coverage coverage = new Coverage(Problems.box(dimension).domain(), points);
      assertThat(coverage.objection()).isEmpty();
      warned += coverage.partial() ? 1 : 0;
    }
    assertThat(warned).isLessThan(4);
  }
}
