package org.sonde.engine.yaml;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.Tree;

/** Writes plain values as people write workflows, and so that YAML 1.1 and 1.2 read the same. */
public final class YamlWriter {
  private static final int WIDTH = 88;
  private static final Pattern BARE =
      Pattern.compile(
          "(?!(?i:y|n|yes|no|on|off|true|false|null)$)([A-Za-z_/][\\w./-]*|[1-9]\\d*[a-df-z][a-z]*)");

  private YamlWriter() {}

  public static String document(Tree tree) {
    StringBuilder out = new StringBuilder();
    block(tree.entries(), "", "", out);
    return out.toString();
  }

  /** The value on one line. */
  public static String inline(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> inline(entry.getKey()) + ": " + inline(entry.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    } else if (value instanceof List<?> list) {
      return list.stream().map(YamlWriter::inline).collect(Collectors.joining(", ", "[", "]"));
    } else if (value instanceof Double number) {
      return Json.spell(number);
    } else if (value == null || value instanceof Number || value instanceof Boolean) {
      return String.valueOf(value);
    }
    String text = value.toString();
    return BARE.matcher(text).matches() ? text : Json.quote(text);
  }

  private static void block(Map<?, ?> map, String firstIndent, String indent, StringBuilder out) {
    String lead = firstIndent;
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      String key = lead + inline(entry.getKey()) + ":";
      Object value = entry.getValue();
      boolean fits = key.length() + inline(value).length() < WIDTH;
      if (value instanceof Map<?, ?> inner && !inner.isEmpty() && !fits) {
        out.append(key).append('\n');
        block(inner, indent + "  ", indent + "  ", out);
      } else if (value instanceof List<?> items && !items.isEmpty() && !fits) {
        out.append(key).append('\n');
        for (Object item : items) {
          if (item instanceof Map<?, ?> inner
              && indent.length() + inline(item).length() + 4 > WIDTH) {
            block(inner, indent + "  - ", indent + "    ", out);
          } else {
            out.append(indent).append("  - ").append(inline(item)).append('\n');
          }
        }
      } else {
        out.append(key).append(' ').append(inline(value)).append('\n');
      }
      lead = indent;
    }
  }
}
