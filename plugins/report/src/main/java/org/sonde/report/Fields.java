package org.sonde.report;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An object in the page's data, with its keys in the order given. */
final class Fields {
  private final Map<String, @Nullable Object> values = new LinkedHashMap<>();

  Fields with(String key, @Nullable Object value) {
    values.put(key, value);
    return this;
  }

  Map<String, @Nullable Object> values() {
    return values;
  }
}
