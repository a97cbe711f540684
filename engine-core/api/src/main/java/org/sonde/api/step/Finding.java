package org.sonde.api.step;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * An entry of the summary that one step publishes and others read, as a record. Its components may
 * be numbers, booleans, text, enums, records, and lists, maps by name and optionals of these. They
 * are named as options are, and an empty optional is left out.
 */
public record Finding<R extends Record>(String key, Class<R> type) {
  /** The record as a tree of maps, lists, numbers and strings. */
  public static Object plain(Record value) {
    return RecordTrees.write(value);
  }

  public void publish(Study study, R value) {
    study.publish(key, plain(value));
  }

  /** Publishes one for each name, such as each output. */
  public void publishEach(Study study, Map<String, R> values) {
    study.publish(key, RecordTrees.write(values));
  }

  /** What a summary holds under the key; empty if nothing, or something of another shape. */
  public Optional<R> in(Map<String, Object> summary) {
    return RecordTrees.read(summary.get(key), type);
  }

  /** The reverse of {@link #publishEach}. */
  public Map<String, R> eachIn(Map<String, Object> summary) {
    Map<String, R> found = new LinkedHashMap<>();
    if (summary.get(key) instanceof Map<?, ?> named) {
      named.forEach(
          (name, tree) ->
              RecordTrees.read(tree, type).ifPresent(value -> found.put(name.toString(), value)));
    }
    return found;
  }
}
