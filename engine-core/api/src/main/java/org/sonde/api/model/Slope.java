package org.sonde.api.model;

/** The mean and variance at one point, with their gradients. */
public record Slope(
    double mean, double variance, double[] meanGradient, double[] varianceGradient) {}
