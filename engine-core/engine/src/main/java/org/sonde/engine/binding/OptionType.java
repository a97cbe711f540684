package org.sonde.engine.binding;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sonde.api.Either;
import org.sonde.engine.plugin.Point;
import org.sonde.engine.text.Words;

/** The type of an option. Binding, the schema and the reference page all walk this one model. */
public sealed interface OptionType {
  /** A value written as one scalar, or any plain YAML value. */
  enum Simple implements OptionType {
    BOOLEAN,
    INT,
    LONG,
    DOUBLE,
    STRING,
    DURATION,
    PATH,
    ANY
  }

  /** One of an enum's constants, by the names that users write. */
  record Choices(Map<String, Object> constants) implements OptionType {}

  /** An options record. */
  record Group(Class<?> record) implements OptionType {
    public List<OptionField> fields() {
      return OptionField.of(record);
    }
  }

  /** An extension, written as a name or as a mapping with {@code use}. */
  record Extension(Point point) implements OptionType {}

  /** A list; one value stands for a list of one. */
  record ListOf(OptionType item) implements OptionType {}

  /** Values under names of the user's choosing. */
  record MapOf(OptionType value) implements OptionType {}

  /** Either of two spellings; the first that fits is taken. */
  record OneOf(OptionType first, OptionType second) implements OptionType {}

  /**
   * Describes a Java type.
   *
   * @throws IllegalArgumentException if an option cannot have it
   */
  static OptionType of(Type type) {
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      if (generic.getRawType() == List.class) {
        return new ListOf(of(arguments[0]));
      } else if (generic.getRawType() == Map.class && arguments[0] == String.class) {
        return new MapOf(of(arguments[1]));
      } else if (generic.getRawType() == Either.class) {
        return new OneOf(of(arguments[0]), of(arguments[1]));
      }
    } else if (type instanceof WildcardType wildcard) {
      return of(wildcard.getUpperBounds()[0]);
    } else if (type instanceof Class<?> plain) {
      if (plain.isEnum()) {
        Map<String, Object> constants = new LinkedHashMap<>();
        for (Object constant : plain.getEnumConstants()) {
          constants.put(Words.kebab(((Enum<?>) constant).name()), constant);
        }
        return new Choices(constants);
      }
      return plain.isRecord()
          ? new Group(plain)
          : Point.making(plain).<OptionType>map(Extension::new).orElseGet(() -> simple(plain));
    }
    throw new IllegalArgumentException("an option cannot be a " + type.getTypeName());
  }

  /** What to write, for messages and documentation. */
  default String describe() {
    if (this instanceof Simple simple) {
      return switch (simple) {
        case BOOLEAN -> "true or false";
        case INT, LONG -> "a whole number";
        case DOUBLE -> "a number";
        case STRING -> "text";
        case DURATION -> "a time with its unit, such as 90s, 10m or 2h";
        case PATH -> "a path";
        case ANY -> "any value";
      };
    } else if (this instanceof Choices choices) {
      return "one of " + String.join(", ", choices.constants().keySet());
    } else if (this instanceof Group group) {
      return group.fields().stream()
          .map(OptionField::name)
          .collect(Collectors.joining(", ", "a mapping {", "}"));
    } else if (this instanceof Extension extension) {
      return "the "
          + extension.point().noun()
          + "'s name, or {"
          + extension.point().key()
          + ": NAME, ...}";
    } else if (this instanceof ListOf list) {
      return "a list, each item " + list.item().describe();
    } else if (this instanceof MapOf map) {
      return "a mapping from names to " + map.value().describe();
    }
    OneOf either = (OneOf) this;
    return either.first().describe() + ", or " + either.second().describe();
  }

  private static Simple simple(Class<?> type) {
    return switch (type.getName()) {
      case "boolean", "java.lang.Boolean" -> Simple.BOOLEAN;
      case "int", "java.lang.Integer" -> Simple.INT;
      case "long", "java.lang.Long" -> Simple.LONG;
      case "double", "java.lang.Double" -> Simple.DOUBLE;
      case "java.lang.String" -> Simple.STRING;
      case "java.time.Duration" -> Simple.DURATION;
      case "java.nio.file.Path" -> Simple.PATH;
      case "java.lang.Object" -> Simple.ANY;
      default -> throw new IllegalArgumentException("an option cannot be a " + type.getName());
    };
  }
}
