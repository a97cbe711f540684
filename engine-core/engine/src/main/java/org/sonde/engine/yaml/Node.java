package org.sonde.engine.yaml;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.Numbers;
import org.sonde.engine.text.Tree;

/** A YAML value. Scalars stay text until an option's type says what they are. */
public sealed interface Node {
  Place place();

  /** A word, a number or a string. */
  record Scalar(Place place, String text, boolean quoted) implements Node {}

  /** A list. */
  record Sequence(Place place, List<Node> items) implements Node {}

  /** A mapping's value, with the place of its key. */
  record Entry(Place place, Node value) {}

  /** Values by name, in the order written. */
  record Mapping(Place place, Map<String, Entry> entries) implements Node {
    public static Mapping empty(Place place) {
      return new Mapping(place, Map.of());
    }

    public Mapping with(String key, Node value) {
      Map<String, Entry> more = new LinkedHashMap<>(entries);
      more.put(key, new Entry(value.place(), value));
      return new Mapping(place, more);
    }

    public Mapping without(String key) {
      Map<String, Entry> fewer = new LinkedHashMap<>(entries);
      fewer.remove(key);
      return new Mapping(place, fewer);
    }

    /** This mapping with the other's entries laid over it, key by key at every depth. */
    public Mapping overlaid(Mapping other) {
      Map<String, Entry> merged = new LinkedHashMap<>(entries);
      other.entries.forEach(
          (key, entry) ->
              merged.merge(
                  key,
                  entry,
                  (below, above) ->
                      below.value() instanceof Mapping lower
                              && above.value() instanceof Mapping upper
                          ? new Entry(above.place(), lower.overlaid(upper))
                          : above));
      return new Mapping(place, merged);
    }
  }

  /** Plain maps, lists and values as a tree that was all written at one place. */
  static Node of(@Nullable Object plain, Place place) {
    if (plain instanceof Tree tree) {
      return of(tree.entries(), place);
    } else if (plain instanceof Map<?, ?> map) {
      Map<String, Entry> entries = new LinkedHashMap<>();
      map.forEach((key, value) -> entries.put(key.toString(), new Entry(place, of(value, place))));
      return new Mapping(place, entries);
    } else if (plain instanceof Collection<?> items) {
      return new Sequence(place, items.stream().map(item -> of(item, place)).toList());
    }
    String text = plain instanceof Double number ? Json.spell(number) : String.valueOf(plain);
    return new Scalar(place, text, plain instanceof String || plain instanceof Path);
  }

  /** Whether nothing was written, or null. */
  default boolean isNull() {
    return this instanceof Scalar scalar
        && !scalar.quoted()
        && List.of("", "~", "null").contains(scalar.text());
  }

  /** The value under a key or at an index, unless it is absent or null. */
  default Optional<Node> child(String key) {
    Node child = null;
    if (this instanceof Mapping mapping) {
      Entry entry = mapping.entries().get(key);
      child = entry == null ? null : entry.value();
    } else if (this instanceof Sequence list
        && key.matches("\\d{1,9}")
        && Integer.parseInt(key) < list.items().size()) {
      child = list.items().get(Integer.parseInt(key));
    }
    return Optional.ofNullable(child).filter(node -> !node.isNull());
  }

  /** The place of what a dotted path names, or of as much of the path as was written. */
  default Place locate(String path) {
    int dot = path.indexOf('.');
    if (dot < 0 || child(path).isPresent()) {
      return child(path).orElse(this).place();
    }
    if (this instanceof Mapping mapping) {
      for (Map.Entry<String, Entry> entry : mapping.entries().entrySet()) {
        if (path.startsWith(entry.getKey() + ".")) {
          return entry.getValue().value().locate(path.substring(entry.getKey().length() + 1));
        }
      }
    }
    return child(path.substring(0, dot))
        .map(node -> node.locate(path.substring(dot + 1)))
        .orElse(place());
  }

  /** Maps, lists, strings, numbers and booleans, as YAML 1.2 reads them. */
  default @Nullable Object plain() {
    if (this instanceof Mapping mapping) {
      Map<String, @Nullable Object> map = new LinkedHashMap<>();
      mapping.entries().forEach((key, entry) -> map.put(key, entry.value().plain()));
      return map;
    } else if (this instanceof Sequence list) {
      return list.items().stream().map(Node::plain).toList();
    }
    String text = ((Scalar) this).text();
    if (((Scalar) this).quoted() || isNull()) {
      return isNull() ? null : text;
    } else if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      return Boolean.valueOf(text);
    } else if (text.matches("[+-]?\\d{1,18}")) {
      return Long.valueOf(text);
    }
    OptionalDouble number = number(text);
    return number.isPresent() ? (Object) number.getAsDouble() : text;
  }

  /** The number that a scalar's text spells, infinities included. */
  static OptionalDouble number(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case ".inf", "+.inf" -> OptionalDouble.of(Double.POSITIVE_INFINITY);
      case "-.inf" -> OptionalDouble.of(Double.NEGATIVE_INFINITY);
      default -> Numbers.decimal(text);
    };
  }
}
