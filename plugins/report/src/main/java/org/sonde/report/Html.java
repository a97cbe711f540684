package org.sonde.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sonde.api.goal.Grade;
import org.sonde.api.goal.Verdict;

/** Puts a page together. The answer is plain HTML, and scripts draw the rest from the data. */
final class Html {
  private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/";
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <link rel="icon" href="data:,">
      """;

  private final StringBuilder out = new StringBuilder(HEAD);

  private Html() {}

  static String page(
      String name,
      String facts,
      Verdict answer,
      List<List<String>> errors,
      Collection<String> notes,
      @Nullable Object data,
      List<String> scripts) {
    Html html = new Html();
    html.text("title", name + " · Sonde");
    html.raw("<style>\n" + resource("page.css") + "</style>\n</head>\n<body>\n");
    html.header(name, facts, answer, errors, notes);
    html.raw("<main></main>\n<noscript>The plots need JavaScript.</noscript>\n");
    html.scripts(data, scripts);
    return html.raw("</body>\n</html>\n").out.toString();
  }

  private void header(
      String name,
      String facts,
      Verdict answer,
      List<List<String>> errors,
      Collection<String> notes) {
    raw("<header>\n<div class=\"facts\">").text("strong", name).text("span", facts).raw("</div>\n");
    raw("<div class=\"opening\">\n<div id=\"answer\">\n").text("h1", answer.headline());
    answer.details().forEach(detail -> text("p", detail));
    if (errors.size() > 1) {
      raw("<table id=\"errors\">\n").row("th", errors.get(0));
      errors.stream().skip(1).forEach(cells -> row("td", cells));
      raw("</table>\n");
    }
    String trust = answer.grade().name().toLowerCase(Locale.ROOT);
    raw("</div>\n<div id=\"trust\" class=\"" + trust + "\">\n");
    text("h2", words(answer.grade())).list(answer.reasons());
    if (!answer.next().isEmpty()) {
      text("h3", "What to do next").list(answer.next());
    }
    raw("</div>\n</div>\n");
    if (!notes.isEmpty()) {
      raw("<div id=\"notes\">\n").text("h2", "Notes").list(notes).raw("</div>\n");
    }
    raw("</header>\n");
  }

  private static String words(Grade grade) {
    return switch (grade) {
      case GOOD -> "Good: the checks support this";
      case DOUBTFUL -> "Doubtful: use this with care";
      case POOR -> "Poor: do not rely on this yet";
    };
  }

  private void scripts(@Nullable Object data, List<String> scripts) {
    raw("<script id=\"data\" type=\"application/json\">");
    ScriptJson.append(data, out);
    raw("</script>\n<script>\n/*\n").raw(resource(ECHARTS + "NOTICE"));
    raw("\nParts come from d3:\n").raw(resource(ECHARTS + "licenses/LICENSE-d3")).raw("*/\n");
    raw(resource(ECHARTS + "dist/echarts.min.js"));
    raw("\n</script>\n<script>\n\"use strict\";\n")
        .raw(resource("page.js"))
        .raw(resource("charts.js"));
    scripts.forEach(script -> raw(resource(script)));
    raw("</script>\n");
  }

  private Html raw(String markup) {
    out.append(markup);
    return this;
  }

  private Html text(String tag, String text) {
    String escaped = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    return raw("<" + tag + ">" + escaped + "</" + tag + ">\n");
  }

  private Html row(String tag, List<String> cells) {
    raw("<tr>");
    cells.forEach(cell -> text(tag, cell));
    return raw("</tr>\n");
  }

  private Html list(Collection<String> items) {
    raw("<ul>\n");
    items.forEach(item -> text("li", item));
    return raw("</ul>\n");
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Html.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
