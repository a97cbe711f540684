package org.sonde.umbridge;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The protocol's JSON. A reply is flattened: its scalars by their path of member names, in order.
 */
final class Messages {
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

  /** The reference server prints Python's spellings, which are not JSON. */
  private static final Pattern BARE_NON_NUMBER =
      Pattern.compile("(?<=[\\[,:])\\s*+-?(?:nan|inf)(?=\\s*[,\\]}])");

  private Messages() {}

  static byte[] write(Map<String, Object> request) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = JSON.createGenerator(bytes)) {
      write(json, request);
    }
    return bytes.toByteArray();
  }

  static Map<String, List<String>> read(String reply) throws IOException {
    Map<String, List<String>> scalars = new HashMap<>();
    Deque<String> path = new ArrayDeque<>();
    try (JsonParser json = JSON.createParser(BARE_NON_NUMBER.matcher(reply).replaceAll("NaN"))) {
      for (JsonToken token; (token = json.nextToken()) != null; ) {
        if (token == JsonToken.START_OBJECT) {
          path.addLast("");
        } else if (token == JsonToken.END_OBJECT) {
          path.removeLast();
        } else if (token == JsonToken.FIELD_NAME) {
          path.removeLast();
          path.addLast(json.currentName());
        } else if (token.isScalarValue()) {
          scalars
              .computeIfAbsent(String.join(".", path), key -> new ArrayList<>())
              .add(json.getText());
        }
      }
    }
    return scalars;
  }

  private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> member : map.entrySet()) {
        json.writeFieldName(member.getKey().toString());
        write(json, member.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(json, item);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value);
    }
  }
}
