package org.sonde.api.goal;

import java.util.Map;

/**
 * What a goal has found. It is journalled, so that {@code status} can show it without the plugin.
 *
 * @param entries top-level entries of the summary, each a tree of maps, lists, numbers and strings
 */
public record Answer(Verdict verdict, Map<String, Object> entries) {
  public Answer(Verdict verdict) {
    this(verdict, Map.of());
  }
}
