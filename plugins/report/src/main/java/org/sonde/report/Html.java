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
      Answer answer,
      Collection<String> notes,
      @Nullable Object data,
      List<String> scripts) {
    Html html = new Html();
    html.text("title", name + " · Sonde")
        .raw("<style>\n" + resource("page.css") + "</style>\n</head>\n<body>\n<header>\n");
    html.raw("<div class=\"facts\">")
        .text("strong", name)
        .text("span", facts)
        .raw("</div>\n<div class=\"opening\">\n<div id=\"answer\">\n");
    html.text("h1", answer.headline());
    answer.details().forEach(detail -> html.text("p", detail));
    html.raw(
        "</div>\n<div id=\"trust\" class=\""
            + answer.trust().name().toLowerCase(Locale.ROOT)
            + "\">\n");
    html.text("h2", answer.trust().words()).list(answer.reasons()).raw("</div>\n</div>\n");
    if (!notes.isEmpty()) {
      html.raw("<div id=\"notes\">\n").text("h2", "Notes").list(notes).raw("</div>\n");
    }
    html.raw("</header>\n<main></main>\n<noscript>The plots need JavaScript.</noscript>\n");
    html.raw("<script id=\"data\" type=\"application/json\">");
    ScriptJson.append(data, html.out);
    html.raw(
            "</script>\n<script>\n/*\n"
                + resource(ECHARTS + "NOTICE")
                + "\nParts come from d3:\n"
                + resource(ECHARTS + "licenses/LICENSE-d3")
                + "*/\n")
        .raw(resource(ECHARTS + "dist/echarts.min.js"));
    html.raw(
        "\n</script>\n<script>\n\"use strict\";\n" + resource("page.js") + resource("charts.js"));
    scripts.forEach(script -> html.raw(resource(script)));
    return html.raw("</script>\n</body>\n</html>\n").out.toString();
  }

  private Html raw(String markup) {
    out.append(markup);
    return this;
  }

  private Html text(String tag, String text) {
    return raw(
        "<"
            + tag
            + ">"
            + text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
            + "</"
            + tag
            + ">\n");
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
