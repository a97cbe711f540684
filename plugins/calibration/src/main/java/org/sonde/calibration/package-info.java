/**
 * Bayesian calibration: the posterior of a simulator's inputs, given measurements of its outputs.
 */
@NullMarked
package org.sonde.calibration;

import org.jspecify.annotations.NullMarked;
