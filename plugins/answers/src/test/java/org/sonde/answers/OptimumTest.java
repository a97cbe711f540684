package org.sonde.answers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.goal.Grade;
import org.sonde.api.goal.Plot;
import org.sonde.api.goal.Verdict;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;
import org.sonde.testkit.Problems;

class OptimumTest {
  private static final Goal UPHILL =
      Goal.of("y", List.of(new Goal.Objective("y", true)), List.of(), List.of());
  private final Optimum goal = new Optimum(UPHILL, Problems.box(1).domain());

  @ParameterizedTest
  @CsvSource({"0, 1e-4, GOOD", "0, 0.5, DOUBTFUL", "19, 1e-4, DOUBTFUL"})
  void itIsDoubtedWhileItImprovesOrMight(int bestAt, double sd, Grade grade) {
    double[] points = IntStream.range(0, 20).mapToDouble(i -> i == bestAt ? 1 : i / 40.0).toArray();
    Verdict verdict = goal.answer(KnownResults.of(UPHILL, sd, points)).verdict();
    assertThat(verdict.headline()).isEqualTo("The highest y found is 1.");
    assertThat(verdict.grade()).isEqualTo(grade);
  }

  @Test
  void aRunOutsideTheRangesIsNoRecord() {
    KnownResults inside = KnownResults.of(UPHILL, 0.1, 0.25, 0.5);
    List<Run> runs = new ArrayList<>(inside.runs());
    double[] beyond = {3};
    runs.add(
        0,
        new Run(
            9,
            -1,
            Run.Purpose.IMPORTED,
            new Site(beyond, 0),
            beyond,
            Run.Status.OK,
            Map.of("y", 3.0),
            0,
            0,
            ""));
    KnownResults results = new KnownResults(inside.problem(), runs, 0.1, Map.of());

    assertThat(goal.sections(results).get(0).plots().get(0).series().get(0).points())
        .extracting(Plot.Point::y)
        .containsExactly(0.25, 0.5, 0.5);
    assertThat(goal.answer(results).verdict().headline()).contains("is 0.5");
  }

  @Test
  void aBestRunOnABoundIsPointedOut() {
    assertThat(goal.answer(KnownResults.of(UPHILL, 1e-4, 0, 1)).verdict().details())
        .anyMatch(detail -> detail.contains("the upper bound of"));
    assertThat(goal.answer(KnownResults.of(UPHILL, 1e-4, -1, 0.9)).verdict().details())
        .noneMatch(detail -> detail.contains("bound"));
  }

  @Test
  void aLateGainCountsAgainstTheBestValueHoweverPoorTheFirstRunsWere() {
    double[] points =
        IntStream.range(0, 20)
            .mapToDouble(i -> i < 15 ? -1 + i / 100.0 : -0.004 + (i - 15) * 9e-4)
            .toArray();

    assertThat(goal.answer(KnownResults.of(UPHILL, 1e-4, points)).verdict().reasons())
        .anyMatch(reason -> reason.contains("still improving"));
  }
}
