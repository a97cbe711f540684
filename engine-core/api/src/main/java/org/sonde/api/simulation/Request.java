package org.sonde.api.simulation;

import java.util.Map;

/**
 * What one run is asked to compute.
 *
 * @param seed this run's own seed, between 1 and 2³¹ − 1
 * @param inputs by name, in the workflow's order
 */
public record Request(int run, int seed, Map<String, Double> inputs) {}
