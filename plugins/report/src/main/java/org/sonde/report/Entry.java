package org.sonde.report;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A place in a tree of maps and lists, which other plugins filled and may have left empty. */
record Entry(@Nullable Object value) {
  Entry at(String... keys) {
    Object here = value;
    for (String key : keys) {
      here = here instanceof Map<?, ?> map ? map.get(key) : null;
    }
    return new Entry(here);
  }

  List<Entry> items() {
    return value instanceof List<?> list ? list.stream().map(Entry::new).toList() : List.of();
  }

  List<String> keys() {
    return value instanceof Map<?, ?> map
        ? map.keySet().stream().map(String::valueOf).toList()
        : List.of();
  }

  OptionalDouble number() {
    return value instanceof Number number
        ? OptionalDouble.of(number.doubleValue())
        : OptionalDouble.empty();
  }

  String text() {
    return Objects.toString(value, "");
  }
}
