package org.sonde.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.sonde.api.choice.Design;
import org.sonde.api.choice.Pick;
import org.sonde.api.choice.Score;
import org.sonde.api.choice.Search;
import org.sonde.api.problem.Domain;

/** What designs and searches promise. */
final class ChoiceChecks {
  private ChoiceChecks() {}

  static void design(Trial trial) {
    Domain domain = trial.load().problem().domain();
    Design design = trial.make(Design.class);
    for (int count : new int[] {1, 9}) {
      double[][] points = design.points(domain, count, Trial.random());
      assertThat(Arrays.stream(points).map(Arrays::toString))
          .isNotEmpty()
          .hasSizeLessThanOrEqualTo(count)
          .doesNotHaveDuplicates();
      assertThat(Arrays.asList(points)).allSatisfy(point -> assertBelongs(point, domain));
      assertThat(design.points(domain, count, Trial.random())).isDeepEqualTo(points);
    }
  }

  static void search(Trial trial) {
    Domain domain = trial.load().problem().domain();
    Search search = trial.make(Search.class);
    Score peak =
        points ->
            Arrays.stream(points)
                .mapToDouble(x -> Math.exp(-Arrays.stream(x).map(v -> (v - 0.3) * (v - 0.3)).sum()))
                .toArray();

    Pick pick = search.maximise(peak, domain, x -> true, Trial.random()).orElseThrow();
    assertBelongs(pick.point(), domain);
    assertThat(pick.score())
        .isGreaterThan(0.97)
        .isCloseTo(peak.at(new double[][] {pick.point()})[0], within(1e-9));
    assertThat(search.maximise(peak, domain, x -> true, Trial.random()).orElseThrow().point())
        .containsExactly(pick.point());
    assertThat(
            search.maximise(peak, domain, x -> x[0] < 0, Trial.random()).orElseThrow().point()[0])
        .as("an allowed point")
        .isBetween(-0.3, 0.0);
    assertThat(search.maximise(peak, domain, x -> false, Trial.random())).isEmpty();
    assertThat(
            search.maximise(points -> new double[points.length], domain, x -> true, Trial.random()))
        .as("the pick on a flat score")
        .isPresent();
  }

  private static void assertBelongs(double[] point, Domain domain) {
    assertThat(domain.contains(point)).as("%s is in the region", Arrays.toString(point)).isTrue();
    assertThat(domain.toScaled(domain.toUser(point)))
        .as("a snapped point within the ranges")
        .containsExactly(point, within(1e-9));
  }
}
