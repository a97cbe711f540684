package org.sonde.api.simulation;

/**
 * A simulator that the engine cannot reach. Runs leave by {@code ask} and return by {@code tell}.
 */
public interface ManualSimulator extends Simulator {}
