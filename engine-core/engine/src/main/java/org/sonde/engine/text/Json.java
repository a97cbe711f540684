package org.sonde.engine.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** JSON as maps, lists, strings, numbers and booleans. */
public final class Json {
  private static final JsonFactory FACTORY = new JsonFactory();

  private final StringBuilder out = new StringBuilder();
  private final boolean forPeople;
  private @Nullable Consumer<String> parts;

  private Json(boolean forPeople) {
    this.forPeople = forPeople;
  }

  /** One line that {@link Tree} reads back exactly: infinities and NaN are spelled as in YAML. */
  public static String line(Object value) {
    Json json = new Json(false);
    json.write(value, 0);
    return json.out.toString();
  }

  /** The same line in parts, of which none is longer than an array of numbers needs. */
  public static void line(Object value, Consumer<String> parts) {
    Json json = new Json(false);
    json.parts = parts;
    json.write(value, 0);
    parts.accept(json.out.toString());
  }

  /** Indented, with null for a number that is not finite. */
  public static String pretty(Object value) {
    Json json = new Json(true);
    json.write(value, 0);
    return json.out.append('\n').toString();
  }

  /** A short fingerprint of a value. */
  public static String digest(Object value) {
    return checksum(line(value).getBytes(StandardCharsets.UTF_8));
  }

  /** The CRC-32, in eight hexadecimal digits. */
  public static String checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }

  /** YAML's spelling of any double. */
  public static String spell(double value) {
    if (Double.isFinite(value)) {
      return Numbers.exact(value);
    }
    return Double.isNaN(value) ? ".nan" : value > 0 ? ".inf" : "-.inf";
  }

  /** The text as a JSON string. */
  public static String quote(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }

  /**
   * Reads one object.
   *
   * @throws IllegalArgumentException if the bytes hold anything else
   */
  public static Tree read(byte[] bytes) {
    try (JsonParser parser = FACTORY.createParser(bytes)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new IllegalArgumentException("expected a JSON object");
      }
      Tree tree = Tree.of(value(parser));
      if (parser.nextToken() != null) {
        throw new IllegalArgumentException("there is more after the JSON object");
      }
      return tree;
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("malformed JSON: " + e.getOriginalMessage(), e);
    } catch (IOException e) {
      throw new IllegalArgumentException("malformed JSON: " + e.getMessage(), e);
    }
  }

  private static @Nullable Object value(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
          String key = parser.currentName();
          parser.nextToken();
          map.put(key, value(parser));
        }
        yield map;
      }
      case START_ARRAY -> {
        List<@Nullable Object> list = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          list.add(value(parser));
        }
        yield list;
      }
      case VALUE_NUMBER_INT -> parser.getNumberValue();
      case VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case VALUE_STRING -> parser.getText();
      default -> null;
    };
  }

  private void write(@Nullable Object value, int depth) {
    if (value instanceof Tree tree) {
      write(tree.entries(), depth);
    } else if (value instanceof Map<?, ?> map) {
      out.append('{');
      String comma = "";
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        out.append(comma).append(indent(depth + 1)).append(quote(entry.getKey().toString()));
        out.append(forPeople ? ": " : ":");
        write(entry.getValue(), depth + 1);
        comma = ",";
      }
      out.append(map.isEmpty() ? "" : indent(depth)).append('}');
    } else if (value instanceof Collection<?> items) {
      out.append('[');
      String comma = "";
      for (Object item : items) {
        out.append(comma);
        write(item, depth);
        comma = forPeople ? ", " : ",";
      }
      out.append(']');
    } else if (value instanceof double[] numbers) {
      write(Arrays.stream(numbers).boxed().toList(), depth);
      if (parts != null) {
        parts.accept(out.toString());
        out.setLength(0);
      }
    } else if (value instanceof Double number) {
      out.append(
          Double.isFinite(number) ? spell(number) : forPeople ? "null" : quote(spell(number)));
    } else if (value == null || value instanceof Number || value instanceof Boolean) {
      out.append(value);
    } else {
      out.append(quote(value.toString()));
    }
  }

  private String indent(int depth) {
    return forPeople ? "\n" + "  ".repeat(depth) : "";
  }
}
