package org.sonde.api.goal;

import java.util.List;
import java.util.OptionalDouble;
import org.sonde.api.step.Finding;

/**
 * How wrong the emulator of one output is.
 *
 * @param rmse the root mean squared error that fresh top-level runs would show, noise included
 * @param relative that over the output's standard deviation; empty if the output never varied
 * @param interval the ends of a 95% interval for the RMSE
 * @param reasons sentences that justify the grade, the gravest first
 * @param next what the user should do about it
 */
public record ErrorEstimate(
    double rmse,
    OptionalDouble relative,
    List<Double> interval,
    Grade grade,
    List<String> reasons,
    List<String> next) {
  /** Where the summary holds one for each output. */
  public static final Finding<ErrorEstimate> FINDING = new Finding<>("error", ErrorEstimate.class);
}
