package org.sonde.process;

import java.util.List;
import java.util.Locale;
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
      DakotaFactory.Options options, Values values, List<String> responses, Request request) {
    DakotaParameters file = new DakotaParameters(options.format());
    List<String> inputs = List.copyOf(request.inputs().keySet());
    file.count(inputs.size() + values.parameters().size(), "variables", "DAKOTA_VARS");
    request
        .inputs()
        .forEach(
            (name, value) ->
                file.line(
                    values.isInteger(name) ? Long.toString(Math.round(value)) : real(value), name));
    values
        .parameters()
        .forEach(
            (name, value) -> file.line(Values.isNumber(value) ? value : file.string(value), name));

    file.count(responses.size(), "functions", "DAKOTA_FNS");
    for (int i = 0; i < responses.size(); i++) {
      file.line("1", "ASV_" + (i + 1) + ":" + responses.get(i));
    }
    List<String> continuous = inputs.stream().filter(name -> !values.isInteger(name)).toList();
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
    file.count(0, "metadata", "DAKOTA_METADATA");
    return file.text.toString();
  }

  /** Dakota's own 16 digits, or a spelling that keeps the 17th if that is needed and fits. */
  static String real(double value) {
    List<String> spellings =
        Stream.of("%.15e", "%.16e", "%s", "%.14e")
            .map(format -> String.format(Locale.ROOT, format, value).replace('E', 'e'))
            .filter(spelling -> spelling.length() <= VALUE_WIDTH)
            .toList();
    return spellings.stream()
        .filter(spelling -> Double.parseDouble(spelling) == value)
        .findFirst()
        .orElse(spellings.get(0));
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
