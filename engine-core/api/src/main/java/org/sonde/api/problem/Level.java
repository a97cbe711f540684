package org.sonde.api.problem;

import java.util.OptionalDouble;

/**
 * One fidelity of the simulator.
 *
 * @param cost the cost of one run; empty if it is measured from run times
 */
public record Level(String name, OptionalDouble cost) {}
