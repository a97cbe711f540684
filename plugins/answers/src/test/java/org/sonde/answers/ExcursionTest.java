package org.sonde.answers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.api.goal.Answer;
import org.sonde.api.goal.Grade;
import org.sonde.api.goal.Verdict;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.step.Finding;

class ExcursionTest {
  private static Answer answer(double threshold, double sd) {
    Excursion goal = new Excursion("y", threshold, Excursion.Side.ABOVE);
    return goal.answer(KnownResults.of(goal.needs(), sd, KnownResults.spread(32)));
  }

  private static ExcursionVolume volume(double threshold, double sd) {
    return new Finding<>("excursion", ExcursionVolume.class)
        .in(answer(threshold, sd).entries())
        .orElseThrow();
  }

  /** With x + 0.1 Z above 0.5, the volume is 0.25 + 0.05 Z. */
  @Test
  void itHasItsVolumeUncertaintyAndMisclassifiedShare() {
    assertThat(volume(0.5, 0.1).volume()).isCloseTo(0.25, within(1e-4));
    assertThat(volume(0.5, 0.1).sd()).isCloseTo(0.05, withinPercentage(8));

    Excursion goal = new Excursion("y", 0.5, Excursion.Side.ABOVE);
    Posterior belief =
        KnownResults.of(goal.needs(), 0.1, KnownResults.spread(1024)).posteriors().get("y");
    assertThat(
            goal.metrics("y")
                .get("misclassified")
                .applyAsDouble(belief.leaveOneOut(), belief.observations().values()))
        .isCloseTo(0.05 * Math.sqrt(2 / Math.PI), withinPercentage(1));
  }

  @Test
  void theSetBelowIsTheComplementInEveryFigureAndWord() {
    Excursion goal = new Excursion("y", 0.5, Excursion.Side.BELOW);
    KnownResults results = KnownResults.of(goal.needs(), 0.01, KnownResults.spread(32));
    Verdict verdict = goal.answer(results).verdict();

    assertThat(verdict.headline()).isEqualTo("y is below 0.5 on 75% of the inputs.");
    assertThat(verdict.details()).contains("24 of 32 runs fell below it.");
    assertThat(goal.estimate(results).orElseThrow().value()).isCloseTo(0.75, within(0.01));
    Prediction sure = new Prediction(new double[] {0, 0.5, 1}, new double[3]);
    assertThat(goal.columns(Map.of("y", sure)).get("y_probability")).containsExactly(1, 0, 0);
    assertThat(goal.metrics("y").get("misclassified").applyAsDouble(sure, sure.means())).isZero();
    assertThat(goal.needs().contour()).hasValue(0.5);
    assertThat(goal.needs().hasKind()).isFalse();
  }

  @Test
  void anEmptySetIsNotRuledOutBySampling() {
    assertThat(volume(5, 0).volume()).isZero();
    assertThat(volume(5, 0).interval()).containsExactly(0.0, 3.0 / 32_768);
  }

  @Test
  void indicatorsAtTheMedianFollowSheppardsFormula() {
    assertThat(ExcursionVolume.indicatorCorrelation(0, 0, 0.5)).isCloseTo(1.0 / 3, within(1e-12));
    assertThat(ExcursionVolume.indicatorCorrelation(1.5, 1.5, 1)).isCloseTo(1, within(0.002));
  }

  @ParameterizedTest
  @CsvSource({
    "0.5, 0.01, GOOD, on 25% of",
    "0.5, 0.2, DOUBTFUL, on 25% of",
    "1.5, 0.01, DOUBTFUL, next to none",
    "1.2, 0.3, POOR, exceeds 1.2"
  })
  void theGradeFollowsHowSharpTheEdgeIs(double threshold, double sd, Grade grade, String headline) {
    Verdict verdict = answer(threshold, sd).verdict();
    assertThat(verdict.grade()).isEqualTo(grade);
    assertThat(verdict.headline()).contains(headline);
  }
}
