package org.sonde.api.model;

/** Means and variances at some points, in the output's units. No variance is negative. */
public record Prediction(double[] means, double[] variances) {}
