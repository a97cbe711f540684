package org.sonde.api.step;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Turns records into the plain trees that the journal keeps, and back. */
final class RecordTrees {
  private RecordTrees() {}

  static Object write(Object value) {
    if (value instanceof Record) {
      Map<String, Object> tree = new LinkedHashMap<>();
      for (RecordComponent component : value.getClass().getRecordComponents()) {
        present(component.getAccessor(), value)
            .ifPresent(part -> tree.put(name(component), write(part)));
      }
      return tree;
    } else if (value instanceof Map<?, ?> map) {
      Map<String, Object> tree = new LinkedHashMap<>();
      map.forEach((key, part) -> tree.put(key.toString(), write(part)));
      return tree;
    } else if (value instanceof List<?> list) {
      return list.stream().map(RecordTrees::write).toList();
    }
    return value instanceof Enum<?> constant ? name(constant) : value;
  }

  static <R> Optional<R> read(@Nullable Object tree, Class<R> type) {
    try {
      return Optional.of(type.cast(read(tree, (Type) type)));
    } catch (IllegalArgumentException | ClassCastException otherShape) {
      return Optional.empty();
    }
  }

  private static Object read(@Nullable Object tree, Type type) {
    if (type == OptionalDouble.class) {
      return tree == null ? OptionalDouble.empty() : OptionalDouble.of(number(tree));
    } else if (type instanceof ParameterizedType generic
        && generic.getRawType() == Optional.class) {
      return Optional.ofNullable(tree).map(part -> read(part, generic.getActualTypeArguments()[0]));
    } else if (tree == null) {
      throw new IllegalArgumentException("a value is missing");
    } else if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      if (generic.getRawType() == List.class) {
        return ((List<?>) tree).stream().map(item -> read(item, arguments[0])).toList();
      }
      Map<String, Object> map = new LinkedHashMap<>();
      ((Map<?, ?>) tree).forEach((key, part) -> map.put(key.toString(), read(part, arguments[1])));
      return map;
    } else if (type == double.class || type == Double.class) {
      return number(tree);
    } else if (type == int.class || type == Integer.class) {
      return ((Number) tree).intValue();
    } else if (type == long.class || type == Long.class) {
      return ((Number) tree).longValue();
    }
    Class<?> plain = (Class<?>) type;
    if (plain.isEnum()) {
      return Arrays.stream(plain.getEnumConstants())
          .filter(constant -> name((Enum<?>) constant).equals(tree))
          .findFirst()
          .orElseThrow(IllegalArgumentException::new);
    }
    return plain.isRecord() ? build(plain, (Map<?, ?>) tree) : tree;
  }

  private static Object build(Class<?> type, Map<?, ?> tree) {
    RecordComponent[] components = type.getRecordComponents();
    try {
      Constructor<?> constructor =
          type.getDeclaredConstructor(
              Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
      constructor.setAccessible(true);
      return constructor.newInstance(
          Arrays.stream(components)
              .map(part -> read(tree.get(name(part)), part.getGenericType()))
              .toArray());
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("cannot build " + type.getName(), e);
    }
  }

  private static Optional<?> present(Method accessor, Object record) {
    try {
      accessor.setAccessible(true);
      Object value = accessor.invoke(record);
      if (value instanceof OptionalDouble number) {
        return number.stream().boxed().findFirst();
      }
      return value instanceof Optional<?> optional ? optional : Optional.ofNullable(value);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("cannot read " + accessor, e);
    }
  }

  /** The journal spells numbers that are not finite as YAML does. */
  private static double number(Object tree) {
    return tree instanceof String text
        ? Double.parseDouble(text.replace(".inf", "Infinity").replace(".nan", "NaN"))
        : ((Number) tree).doubleValue();
  }

  private static String name(RecordComponent component) {
    return component.getName().replaceAll("(?<=[a-z0-9])(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
  }

  private static String name(Enum<?> constant) {
    return constant.name().replace('_', '-').toLowerCase(Locale.ROOT);
  }
}
