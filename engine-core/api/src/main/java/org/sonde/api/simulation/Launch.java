package org.sonde.api.simulation;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A program to start in a run's folder.
 *
 * @param command the program and its arguments, which no shell interprets
 * @param environment variables to add to the inherited ones
 * @param timeout when to end the program and all its descendants
 */
public record Launch(
    List<String> command, Map<String, String> environment, Optional<Duration> timeout) {
  public Launch {
    command = List.copyOf(command);
    environment = Collections.unmodifiableMap(new TreeMap<>(environment));
  }
}
