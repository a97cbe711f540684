package org.sonde.calibration;

import java.util.List;
import java.util.OptionalDouble;

/**
 * One measured value.
 *
 * @param at its position on a curve
 * @param condition the scaled values of the known inputs
 * @param sd empty if it is to be estimated
 */
record Measurement(
    String output, OptionalDouble at, List<Double> condition, double value, OptionalDouble sd) {}
