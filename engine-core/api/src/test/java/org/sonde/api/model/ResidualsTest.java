package org.sonde.api.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class ResidualsTest {
  private final Prediction predicted = new Prediction(new double[] {1, 5}, new double[] {4, 0.25});

  @Test
  void areStandardisedByTheirOwnVariances() {
    Residuals residuals = new Residuals(new double[] {4, 4}, predicted);

    assertThat(residuals.at(1)).isEqualTo(-1);
    assertThat(residuals.meanSquare()).isEqualTo(5);
    assertThat(residuals.standardisedSquares()).containsExactly(2.25, 4);
  }

  @Test
  void refusePredictionsOfOtherRuns() {
    assertThatIllegalArgumentException().isThrownBy(() -> new Residuals(new double[3], predicted));
  }
}
