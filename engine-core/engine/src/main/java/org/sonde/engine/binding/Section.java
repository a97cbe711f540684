package org.sonde.engine.binding;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.sonde.api.OptionException;
import org.sonde.engine.plugin.Point;
import org.sonde.engine.text.Tree;
import org.sonde.engine.text.Words;
import org.sonde.engine.yaml.Node;
import org.sonde.engine.yaml.Place;
import org.sonde.engine.yaml.YamlReader;

/** A mapping that an options record describes. It is read whole, or one key at a time. */
public final class Section {
  private final Binder binder;
  private final Class<?> record;
  private final Node.Mapping node;
  private final String path;
  private final Map<String, OptionField> fields = new LinkedHashMap<>();
  private final Map<String, Object> filled = new HashMap<>();
  private final Set<String> misspelt = new HashSet<>();
  private final Map<String, Optional<Bound>> readAhead = new HashMap<>();
  private boolean sound = true;

  /** Notes a fault for each key that the record lacks. */
  public Section(Binder binder, Class<?> record, Node.Mapping node, String path) {
    this.binder = binder;
    this.record = record;
    this.node = node;
    this.path = path;
    OptionField.of(record).forEach(field -> fields.put(field.name(), field));
    node.entries()
        .forEach(
            (key, entry) -> {
              if (!fields.containsKey(key)) {
                boolean cutAtComma = entry.value().isNull() && key.contains(")");
                String hint =
                    cutAtComma
                        ? "a comma ends a value between { and }, so put the formula in quotes"
                        : Words.suggest(key, fields.keySet());
                fields.keySet().stream()
                    .filter(name -> hint.contains("'" + name + "'"))
                    .forEach(misspelt::add);
                binder
                    .faults()
                    .add(
                        entry.place(),
                        (path.isEmpty() ? "" : path + ": ")
                            + "unknown key "
                            + Words.quote(key)
                            + "; "
                            + hint);
                sound = false;
              }
            });
  }

  public Node.Mapping node() {
    return node;
  }

  /** Whether the key was written, even if misspelt. */
  public boolean mentions(String key) {
    return node.child(key).isPresent() || misspelt.contains(key);
  }

  /** Reads one key; empty if it is faulty, or optional and absent. */
  public Optional<Bound> read(String key) {
    return read(key, null, true);
  }

  /** Reads one key, with a default given as plain YAML values. */
  public Optional<Bound> read(String key, Object fallback) {
    return read(key, fallback, true);
  }

  /**
   * Makes the extension under a key before the other keys are read, if it is named there outright.
   */
  Optional<Bound> ahead(String key, Point point) {
    OptionField field = fields.get(key);
    if (field != null
        && field.type().equals(new OptionType.Extension(point))
        && node.child(key)
            .map(Extensions::spelledOut)
            .flatMap(named -> named.child("use"))
            .isPresent()) {
      readAhead.put(key, read(key));
    }
    return readAhead.getOrDefault(key, Optional.empty());
  }

  /** Notes a fault at a dotted path below this section. */
  public void reject(String option, String message) {
    note(option, message, binder.faults()::add);
  }

  /** Notes a warning at a dotted path below this section. */
  public void warn(String option, String message) {
    note(option, message, binder.faults()::warn);
  }

  /** Notes a fault that an earlier release let pass: to a study that has runs it is a warning. */
  public void rejectIfNew(String option, String message) {
    note(option, message, binder.faults()::addIfNew);
  }

  private void note(String option, String message, BiConsumer<Place, String> notes) {
    String where = Binder.join(path, option);
    notes.accept(
        option.isEmpty() ? node.place() : node.locate(option),
        where.isEmpty() ? message : where + ": " + message);
  }

  /** Replaces a key's filled-in value. */
  public void fill(String key, Object value) {
    filled.put(key, value);
  }

  /** What has been read, in the record's order. */
  public Tree filled() {
    Tree tree = new Tree();
    fields
        .keySet()
        .forEach(
            key -> Optional.ofNullable(filled.get(key)).ifPresent(value -> tree.with(key, value)));
    return tree;
  }

  /**
   * Reads every key and builds the record.
   *
   * @param defaultsKnown if not, a missing option is no fault, since it might have had a default
   */
  Optional<Bound> record(Map<String, Object> defaults, boolean defaultsKnown) {
    List<Object> arguments = new ArrayList<>();
    for (OptionField field : fields.values()) {
      Optional<Object> value =
          read(field.name(), defaults.get(field.name()), defaultsKnown).map(Bound::value);
      arguments.add(field.optional() ? value : value.orElse(Optional.empty()));
    }
    if (!sound) {
      return Optional.empty();
    }
    try {
      Constructor<?> constructor =
          record.getDeclaredConstructor(
              Arrays.stream(record.getRecordComponents())
                  .map(RecordComponent::getType)
                  .toArray(Class<?>[]::new));
      constructor.setAccessible(true);
      return Optional.of(
          new Bound(constructor.newInstance(arguments.toArray()), filled().entries()));
    } catch (InvocationTargetException e) {
      Throwable cause = Objects.requireNonNull(e.getCause());
      reject(
          cause instanceof OptionException fault ? fault.option() : "",
          Objects.requireNonNullElse(cause.getMessage(), cause.toString()));
      return Optional.empty();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot build " + record.getName(), e);
    }
  }

  private Optional<Bound> read(String key, @Nullable Object given, boolean required) {
    if (readAhead.containsKey(key)) {
      return readAhead.get(key);
    }
    OptionField field = Objects.requireNonNull(fields.get(key), key);
    Optional<Node> value =
        node.child(key)
            .map(written -> named(field, written, given))
            .or(() -> fallback(field, given));
    if (value.isEmpty() && field.optional()) {
      return Optional.empty();
    } else if (value.isEmpty() && required && !misspelt.contains(key)) {
      reject("", "'" + key + "' is missing. " + field.option().value());
    }
    Optional<Bound> bound =
        value.flatMap(
            found -> binder.bind(field.type(), found, field.option(), Binder.join(path, key)));
    bound.ifPresent(read -> filled.put(key, read.filled()));
    sound &= bound.isPresent();
    return bound;
  }

  private Optional<Node> fallback(OptionField field, @Nullable Object given) {
    if (given != null) {
      return Optional.of(Node.of(given, node.place()));
    }
    String text = field.option().fallback();
    return text.isEmpty() ? Optional.empty() : Optional.of(YamlReader.text(text, node.place()));
  }

  /** Options written without {@code use} apply to the default extension. */
  private Node named(OptionField field, Node written, @Nullable Object given) {
    OptionType type = field.type() instanceof OptionType.ListOf list ? list.item() : field.type();
    if (type instanceof OptionType.Extension
        && written instanceof Node.Mapping options
        && options.child("use").isEmpty()) {
      return fallback(field, given)
          .map(Extensions::spelledOut)
          .<Node>map(base -> base.overlaid(options))
          .orElse(written);
    }
    return written;
  }
}
