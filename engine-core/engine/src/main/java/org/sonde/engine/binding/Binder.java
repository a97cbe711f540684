package org.sonde.engine.binding;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.api.Either;
import org.sonde.api.Option;
import org.sonde.engine.plugin.Catalog;
import org.sonde.engine.text.Words;
import org.sonde.engine.yaml.Node;

/** Reads values by their types. An empty result means that a fault was noted, here or earlier. */
public final class Binder {
  private final Path folder;
  private final Faults faults;
  private final Extensions extensions;

  /** A binder whose paths are relative to the folder. */
  public Binder(Catalog catalog, Path folder, Faults faults) {
    this.folder = folder;
    this.faults = faults;
    this.extensions = new Extensions(catalog, this);
  }

  public Path folder() {
    return folder;
  }

  public Faults faults() {
    return faults;
  }

  public Extensions extensions() {
    return extensions;
  }

  Optional<Bound> bind(OptionType type, Node node, Option option, String path) {
    if (type instanceof OptionType.Extension extension && fits(type, node)) {
      return extensions.bind(extension.point(), node, path);
    } else if (type instanceof OptionType.ListOf list) {
      return list(list, node, option, path);
    } else if (!fits(type, node)) {
      return refuse(node, path, mismatch(type, node));
    } else if (type instanceof OptionType.OneOf either) {
      return fits(either.first(), node)
          ? bind(either.first(), node, option, path)
              .map(b -> new Bound(Either.ofFirst(b.value()), b.filled()))
          : bind(either.second(), node, option, path)
              .map(b -> new Bound(Either.ofSecond(b.value()), b.filled()));
    } else if (type instanceof OptionType.Group group) {
      return new Section(this, group.record(), (Node.Mapping) node, path).record(Map.of(), true);
    } else if (type instanceof OptionType.MapOf map) {
      return map(map, (Node.Mapping) node, option, path);
    } else if (type == OptionType.Simple.ANY) {
      return Optional.ofNullable(node.plain()).map(plain -> new Bound(plain, plain));
    }
    String text = ((Node.Scalar) node).text();
    if (type instanceof OptionType.Choices choices) {
      return Optional.ofNullable(choices.constants().get(text))
          .map(constant -> new Bound(constant, text));
    }
    OptionType.Simple simple = (OptionType.Simple) type;
    Bound bound = Scalars.read(simple, text, folder).orElseThrow();
    Optional<String> objection = Scalars.objection(simple, bound.value(), option);
    return objection.isPresent() ? refuse(node, path, objection.get()) : Optional.of(bound);
  }

  Optional<Bound> refuse(Node node, String path, String message) {
    faults.add(node.place(), path.isEmpty() ? message : path + ": " + message);
    return Optional.empty();
  }

  static String join(String path, String key) {
    return path.isEmpty() || key.isEmpty() ? path + key : path + "." + key;
  }

  private Optional<Bound> list(OptionType.ListOf type, Node node, Option option, String path) {
    List<Node> items = node instanceof Node.Sequence sequence ? sequence.items() : List.of(node);
    if (type.item() instanceof OptionType.ListOf
        && !items.isEmpty()
        && items.stream().allMatch(Node.Scalar.class::isInstance)) {
      items = List.of(node);
    }
    List<Bound> bound = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      bind(
              type.item(),
              asTyped(type, items.get(i)),
              option,
              items.get(i) == node ? path : path + "." + i)
          .ifPresent(bound::add);
    }
    if (bound.size() < items.size()) {
      return Optional.empty();
    }
    List<Object> filled = bound.stream().map(Bound::filled).toList();
    return Optional.of(
        new Bound(
            bound.stream().map(Bound::value).toList(),
            node instanceof Node.Sequence ? filled : filled.get(0)));
  }

  /** In a list of names, null is a name like any other. */
  private static Node asTyped(OptionType.ListOf type, Node item) {
    return type.item() == OptionType.Simple.STRING
            && item instanceof Node.Scalar scalar
            && !scalar.text().isEmpty()
        ? new Node.Scalar(scalar.place(), scalar.text(), true)
        : item;
  }

  private Optional<Bound> map(
      OptionType.MapOf type, Node.Mapping node, Option option, String path) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    Map<String, @Nullable Object> filled = new LinkedHashMap<>();
    node.entries()
        .forEach(
            (key, entry) -> {
              if (type.value() == OptionType.Simple.ANY && entry.value().isNull()) {
                values.put(key, null);
                filled.put(key, null);
              } else {
                // A name with nothing after it takes all the defaults.
                boolean bare = type.value() instanceof OptionType.Group && entry.value().isNull();
                bind(
                        type.value(),
                        bare ? Node.Mapping.empty(entry.place()) : entry.value(),
                        option,
                        join(path, key))
                    .ifPresent(
                        bound -> {
                          values.put(key, bound.value());
                          filled.put(key, bound.filled());
                        });
              }
            });
    return values.size() < node.entries().size()
        ? Optional.empty()
        : Optional.of(new Bound(Collections.unmodifiableMap(values), filled));
  }

  /** Whether the node has the type's outward shape. */
  private boolean fits(OptionType type, Node node) {
    if (node.isNull()) {
      return false;
    } else if (type instanceof OptionType.OneOf either) {
      return fits(either.first(), node) || fits(either.second(), node);
    } else if (type instanceof OptionType.ListOf list) {
      return node instanceof Node.Sequence || fits(list.item(), node);
    } else if (type instanceof OptionType.Extension) {
      return !(node instanceof Node.Sequence);
    } else if (type instanceof OptionType.Choices choices) {
      return node instanceof Node.Scalar scalar && choices.constants().containsKey(scalar.text());
    } else if (type instanceof OptionType.Simple simple) {
      return simple == OptionType.Simple.ANY
          || (node instanceof Node.Scalar scalar
              && Scalars.read(simple, scalar.text(), folder).isPresent());
    }
    return node instanceof Node.Mapping;
  }

  private static String mismatch(OptionType type, Node node) {
    String found =
        node instanceof Node.Sequence ? "a list" : node.isNull() ? "nothing" : "a mapping";
    if (node instanceof Node.Scalar scalar && !node.isNull()) {
      String hint = Words.suggest(scalar.text(), words(type));
      found = Words.quote(scalar.text()) + (hint.endsWith("?") ? "; " + hint : "");
    }
    return "expected " + type.describe() + ", but found " + found;
  }

  private static List<String> words(OptionType type) {
    if (type instanceof OptionType.OneOf either) {
      return Stream.concat(words(either.first()).stream(), words(either.second()).stream())
          .toList();
    }
    return type instanceof OptionType.Choices choices
        ? List.copyOf(choices.constants().keySet())
        : List.of();
  }
}
