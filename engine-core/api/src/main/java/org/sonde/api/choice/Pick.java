package org.sonde.api.choice;

/** A point and its score. */
public record Pick(double[] point, double score) {}
