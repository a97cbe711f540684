package org.sonde.reliability;

import org.sonde.api.goal.StudyGoal;

/** A goal about a failure. It is public since methods get a goal by its interfaces alone. */
public interface FailureGoal extends StudyGoal {
  FailureEvent event();
}
