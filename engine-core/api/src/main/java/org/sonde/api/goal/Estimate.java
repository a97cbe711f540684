package org.sonde.api.goal;

/**
 * An answer as one number, with the band that it may lie in.
 *
 * @param name what it is, to label an axis
 */
public record Estimate(String name, double value, double lower, double upper) {}
