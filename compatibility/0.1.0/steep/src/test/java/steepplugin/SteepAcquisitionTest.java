package steepplugin;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.sonde.api.model.Slope;
import org.sonde.testkit.ExtensionContract;

/** Inherits the tests that every acquisition must pass, and adds its own. */
class SteepAcquisitionTest extends ExtensionContract {
  @Override
  protected Class<SteepAcquisition> factory() {
    return SteepAcquisition.class;
  }

  @Test
  void steepnessRaisesTheScore() {
    Slope steep = new Slope(0, 2, new double[] {3, 4}, new double[2]);

    assertThat(SteepAcquisition.score(steep, 0)).isEqualTo(2);
    assertThat(SteepAcquisition.score(steep, 1)).isEqualTo(52);
  }
}
