package org.sonde.api.simulation;

import java.nio.file.Path;

/**
 * One attempt at a run, ready to start with {@code /bin/sh SCRIPT NAME}. The script enters the
 * run's folder, enforces the time-out, records the outcome, and does nothing if started twice.
 *
 * @param name unique to this attempt, of letters, digits and hyphens
 * @param level the index of the run's level
 * @param log where the output of the script itself belongs, beside the script
 */
public record Job(String name, int level, Path script, Path log) {}
