package org.sonde.process;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.api.simulation.Request;

/** Writes Dakota's parameters file, column for column, since drivers often read it by position. */
final class DakotaParameters {
  private static final int VALUE_WIDTH = 22;

  private final boolean aprepro;
  private final StringBuilder text = new StringBuilder();

  private DakotaParameters(DakotaFactory.Format format) {
    aprepro = format == DakotaFactory.Format.APREPRO;
  }

  static String of(
      DakotaFactory.Options options, Values values, List<String> responses, Request request)
      throws IOException {
    if (options.format() == DakotaFactory.Format.JSON) {
      return json(options, values, responses, request);
    }
    DakotaParameters file = new DakotaParameters(options.format());
    List<String> inputs = List.copyOf(request.inputs().keySet());
    Map<String, String> spelt = values.of(request);
    file.count(inputs.size() + values.settings().size(), "variables", "DAKOTA_VARS");
    request
        .inputs()
        .forEach(
            (name, value) ->
                file.line(
                    values.isChoice(name)
                        ? file.string(Objects.requireNonNull(spelt.get(name)))
                        : values.isInteger(name) ? Long.toString(Math.round(value)) : real(value),
                    name));
    for (String name : values.settings()) {
      String value = Objects.requireNonNull(spelt.get(name));
      file.line(Values.isNumber(value) ? value : file.string(value), name);
    }
    file.count(responses.size(), "functions", "DAKOTA_FNS");
    for (int i = 0; i < responses.size(); i++) {
      file.line("1", "ASV_" + (i + 1) + ":" + responses.get(i));
    }
    List<String> continuous = inputs.stream().filter(values::isContinuous).toList();
    file.count(continuous.size(), "derivative_variables", "DAKOTA_DER_VARS");
    for (int i = 0; i < continuous.size(); i++) {
      file.line(
          Integer.toString(inputs.indexOf(continuous.get(i)) + 1),
          "DVV_" + (i + 1) + ":" + continuous.get(i));
    }
    file.count(options.components().size(), "analysis_components", "DAKOTA_AN_COMPS");
    String driver = options.command().get(0).replaceAll(".*/|\\s", "");
    for (int i = 0; i < options.components().size(); i++) {
      file.line(file.string(options.components().get(i)), "AC_" + (i + 1) + ":" + driver);
    }
    file.count(request.run(), "eval_id", "DAKOTA_EVAL_ID");
    List<String> metadata = options.metadata().orElse(List.of());
    file.count(metadata.size(), "metadata", "DAKOTA_METADATA");
    for (int i = 0; i < metadata.size(); i++) {
      file.line(file.string(metadata.get(i)), "MD_" + (i + 1));
    }
    return file.text.toString();
  }

  /**
   * A spelling that reads back exactly: Dakota's own 16 digits, or else one with a 17th that stays
   * in its columns, if need be without a decimal point.
   */
  static String real(double value) {
    BigDecimal digits = new BigDecimal(String.format(Locale.ROOT, "%.16e", value));
    List<String> exact =
        Stream.concat(
                Stream.of("%.15e", "%.16e", "%s")
                    .map(format -> String.format(Locale.ROOT, format, value).replace('E', 'e')),
                Stream.of(digits.unscaledValue() + "e" + -digits.scale()))
            .filter(spelling -> Double.parseDouble(spelling) == value)
            .toList();
    return exact.stream()
        .filter(spelling -> spelling.length() <= VALUE_WIDTH)
        .findFirst()
        .orElse(exact.get(0));
  }

  private static String json(
      DakotaFactory.Options options, Values values, List<String> responses, Request request)
      throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = OutputReader.JSON.createGenerator(text).useDefaultPrettyPrinter()) {
      List<String> inputs = List.copyOf(request.inputs().keySet());
      Map<String, String> spelt = values.of(request);
      json.writeStartObject();
      json.writeArrayFieldStart("variables");
      for (String name : Stream.concat(inputs.stream(), values.settings().stream()).toList()) {
        String value = Objects.requireNonNull(spelt.get(name));
        json.writeStartObject();
        json.writeStringField("label", name);
        json.writeFieldName("value");
        if (values.isChoice(name) || !Values.isNumber(value)) {
          json.writeString(value);
        } else if (value.matches("[+-]?\\d+")) {
          json.writeNumber(new BigDecimal(value));
        } else {
          json.writeNumber(Double.parseDouble(value));
        }
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeArrayFieldStart("responses");
      for (String response : responses) {
        json.writeStartObject();
        json.writeStringField("label", response);
        json.writeNumberField("active_set", 1);
        json.writeEndObject();
      }
      json.writeEndArray();
      int[] continuous =
          IntStream.rangeClosed(1, inputs.size())
              .filter(position -> values.isContinuous(inputs.get(position - 1)))
              .toArray();
      json.writeFieldName("derivative_variables");
      json.writeArray(continuous, 0, continuous.length);
      json.writeArrayFieldStart("analysis_components");
      for (String component : options.components()) {
        json.writeStartObject();
        json.writeStringField("driver", String.join(" ", options.command()));
        json.writeStringField("component", component);
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeStringField("eval_id", Integer.toString(request.run()));
      String[] metadata = options.metadata().orElse(List.of()).toArray(String[]::new);
      json.writeFieldName("metadata");
      json.writeArray(metadata, 0, metadata.length);
      json.writeEndObject();
    }
    return text + "\n";
  }

  private String string(String value) {
    return aprepro ? '"' + value + '"' : value;
  }

  private void count(int number, String standardTag, String apreproTag) {
    line(Integer.toString(number), aprepro ? apreproTag : standardTag);
  }

  private void line(String value, String tag) {
    text.append(
        aprepro
            ? String.format(Locale.ROOT, "%20s{ %-15s = %22s }\n", "", tag, value)
            : String.format(Locale.ROOT, "%21s%22s %s\n", "", value, tag));
  }
}
