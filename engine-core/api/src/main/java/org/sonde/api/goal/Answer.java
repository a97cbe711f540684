package org.sonde.api.goal;

import java.util.Map;

/**
 * What a goal has found. It is journalled, so that {@code status} can show it without the plugin.
 *
 * @param entries top-level entries of the summary, each a tree of maps, lists, numbers and strings
 * @param files texts for the study's folder, by plain name. They go when the answer no longer
 *     holds.
 */
public record Answer(Verdict verdict, Map<String, Object> entries, Map<String, String> files) {
  /** The entry of the summary that names the files. */
  public static final String FILES = "files";

  public Answer(Verdict verdict, Map<String, Object> entries) {
    this(verdict, entries, Map.of());
  }

  public Answer(Verdict verdict) {
    this(verdict, Map.of());
  }
}
