package org.sonde.polynomial;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.sonde.api.model.Prediction;

/**
 * A fitted polynomial and what is known of its error.
 *
 * @param squaredError the expected squared error at a point
 * @param heldOut a prediction of each observation that does not rest on it
 * @param notes how the error was estimated, and anything else that users should know
 */
record Approximation(
    Expansion expansion,
    ToDoubleFunction<double[]> squaredError,
    Supplier<Prediction> heldOut,
    List<String> notes) {}
