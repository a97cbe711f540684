package org.sonde.engine.binding;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.sonde.api.BadInputException;
import org.sonde.engine.text.Words;
import org.sonde.engine.yaml.Place;

/** The faults and warnings found so far, each to be reported together. */
public final class Faults {
  private static final int MOST_SHOWN = 50;

  private final Map<String, Place> messages = new LinkedHashMap<>();
  private final Map<String, Place> warnings = new LinkedHashMap<>();
  private final Map<String, Place> ifNew = new LinkedHashMap<>();
  private int reports;

  /** Notes a fault. One that is found again, as at each level, is shown once. */
  public void add(Place place, String message) {
    messages.putIfAbsent(place + ": " + message, place);
    reports++;
  }

  /** Notes something doubtful, which stops nothing. */
  public void warn(Place place, String message) {
    warnings.putIfAbsent(message, place);
  }

  /** Notes a fault for a new study, which is a warning for one that continues. */
  public void addIfNew(Place place, String message) {
    ifNew.putIfAbsent(message, place);
    warn(place, message);
  }

  /** Throws the faults of a new study, if there are any. */
  public void raiseAsNew() {
    Faults all = new Faults();
    ifNew.forEach((message, place) -> all.add(place, message));
    all.raise();
  }

  /** Each warning, with the place that it is about. */
  public Map<String, Place> warnings() {
    return Collections.unmodifiableMap(warnings);
  }

  /** Grows with every call of {@link #add}. */
  public int count() {
    return reports;
  }

  /** Throws all the faults as one error, in the order of the file. */
  public void raise() {
    if (messages.isEmpty()) {
      return;
    }
    String shown =
        messages.entrySet().stream()
            .sorted(
                Map.Entry.comparingByValue(
                    Comparator.comparingInt(Place::line).thenComparingInt(Place::column)))
            .limit(MOST_SHOWN)
            .map(Map.Entry::getKey)
            .collect(Collectors.joining("\n"));
    throw new BadInputException(
        messages.size() == 1 ? shown : Words.count(messages.size(), "error") + "\n" + shown);
  }
}
