package org.sonde.engine.text;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An ordered map of plain values, as JSON holds them, with typed access. A missing or mistyped
 * entry is an {@link IllegalArgumentException}.
 */
public record Tree(Map<String, Object> entries) {
  public Tree() {
    this(new LinkedHashMap<>());
  }

  /** A view of a map, or the tree itself. */
  @SuppressWarnings("unchecked")
  public static Tree of(@Nullable Object value) {
    return value instanceof Tree tree ? tree : new Tree(as(Map.class, value));
  }

  /** Sets an entry and returns this tree. A tree, or a list of them, is kept as plain maps. */
  public Tree with(String key, Object value) {
    entries.put(key, plain(value));
    return this;
  }

  public boolean has(String key) {
    return entries.get(key) != null;
  }

  public Object get(String key) {
    Object value = entries.get(key);
    if (value == null) {
      throw new IllegalArgumentException("'" + key + "' is missing");
    }
    return value;
  }

  public String text(String key) {
    return as(String.class, get(key));
  }

  public double number(String key) {
    return toNumber(get(key));
  }

  public int integer(String key) {
    return as(Number.class, get(key)).intValue();
  }

  public long wholeNumber(String key) {
    return as(Number.class, get(key)).longValue();
  }

  public Tree tree(String key) {
    return of(get(key));
  }

  public List<?> list(String key) {
    return as(List.class, get(key));
  }

  public List<Tree> trees(String key) {
    return list(key).stream().map(Tree::of).toList();
  }

  public List<String> texts(String key) {
    return list(key).stream().map(item -> as(String.class, item)).toList();
  }

  public double[] numbers(String key) {
    return toNumbers(get(key));
  }

  /** A mapping from names to numbers, in its order. */
  public Map<String, Double> numbersByName() {
    Map<String, Double> numbers = new LinkedHashMap<>();
    entries.keySet().forEach(name -> numbers.put(name, number(name)));
    return numbers;
  }

  /** The numbers in a list or an array. */
  public static double[] toNumbers(Object value) {
    if (value instanceof double[] array) {
      return array;
    }
    List<?> list = as(List.class, value);
    return list.stream().mapToDouble(Tree::toNumber).toArray();
  }

  private static Object plain(Object value) {
    if (value instanceof List<?> items && !items.isEmpty() && items.get(0) instanceof Tree) {
      return items.stream().map(Tree::plain).toList();
    }
    return value instanceof Tree tree ? tree.entries : value;
  }

  private static double toNumber(Object value) {
    if (value instanceof String text) {
      return Double.parseDouble(text.replace(".inf", "Infinity").replace(".nan", "NaN"));
    }
    return as(Number.class, value).doubleValue();
  }

  private static <T> T as(Class<T> type, @Nullable Object value) {
    if (value == null || !type.isInstance(value)) {
      throw new IllegalArgumentException(
          "expected a " + Words.kebab(type.getSimpleName()) + ", found " + Words.quote("" + value));
    }
    return type.cast(value);
  }
}
