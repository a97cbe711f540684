package org.sonde.api.problem;

import java.time.Duration;
import java.util.Optional;
import org.sonde.api.Option;

/** The limits on what a study may spend. All that are present hold. */
public record Budget(
    @Option(value = "The most runs, at all levels together.", min = 1) Optional<Integer> runs,
    @Option(value = "The most cost, in the units of the levels' costs.", positive = true)
        Optional<Double> cost,
    @Option("The most time, such as 90s or 2h.") Optional<Duration> time) {}
