package org.sonde.report;

import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON that cannot end the script element that holds it. A number that is not finite is null. */
final class ScriptJson {
  private ScriptJson() {}

  static void append(@Nullable Object value, StringBuilder out) {
    if (value instanceof Fields fields) {
      append(fields.values(), out);
    } else if (value instanceof Map<?, ?> map) {
      join(map.entrySet(), "{}", out);
    } else if (value instanceof Map.Entry<?, ?> entry) {
      append(String.valueOf(entry.getKey()), out);
      append(entry.getValue(), out.append(':'));
    } else if (value instanceof Collection<?> items) {
      join(items, "[]", out);
    } else if (value instanceof double[] numbers) {
      append(Arrays.stream(numbers).boxed().toList(), out);
    } else if (value instanceof int[] numbers) {
      out.append(Arrays.toString(numbers));
    } else if (value instanceof Number number) {
      out.append(Double.isFinite(number.doubleValue()) ? number : "null");
    } else if (value == null || value instanceof Boolean) {
      out.append(value);
    } else {
      quote(value.toString(), out);
    }
  }

  private static void join(Collection<?> items, String brackets, StringBuilder out) {
    int start = out.append(brackets.charAt(0)).length();
    items.forEach(item -> append(item, out.length() > start ? out.append(',') : out));
    out.append(brackets.charAt(1));
  }

  private static void quote(String text, StringBuilder out) {
    out.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~' || "\"\\<>&".indexOf(c) >= 0) {
        out.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        out.append(c);
      }
    }
    out.append('"');
  }
}
