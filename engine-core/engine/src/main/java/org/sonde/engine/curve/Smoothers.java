package org.sonde.engine.curve;

import java.util.List;
import org.sonde.api.model.Posterior;

/** The smoothers of a curve's two sketches, at one level. */
record Smoothers(Smoother ofRemainders, Smoother ofCurves) {

  /** From the posteriors of the sketches, which know of no pending run. */
  static Smoothers of(List<Posterior> sketches, CurveData data, int level) {
    return new Smoothers(
        Smoother.of(sketches.get(0), data, level), Smoother.of(sketches.get(1), data, level));
  }

  /** Whether the remainder is predicted at all. If not, the whole of it is error. */
  boolean sketched() {
    return ofRemainders.fitted().isPresent();
  }
}
