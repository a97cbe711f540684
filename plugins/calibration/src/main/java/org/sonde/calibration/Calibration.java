package org.sonde.calibration;

import org.sonde.api.goal.StudyGoal;

/** The goal as its acquisition sees it: through the engine's proxy, which keeps only interfaces. */
public interface Calibration extends StudyGoal {
  Experiment experiment();
}
