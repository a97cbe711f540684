package org.sonde.engine.describe;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.api.Option;
import org.sonde.engine.binding.OptionField;
import org.sonde.engine.binding.OptionType;
import org.sonde.engine.plugin.Catalog;
import org.sonde.engine.plugin.Point;
import org.sonde.engine.plugin.Provider;
import org.sonde.engine.text.Numbers;
import org.sonde.engine.workflow.WorkflowFile;

/** The Markdown page that lists every key of a workflow and every option of every extension. */
public final class ReferencePage {
  private static final String OPENING =
      """
      # Reference

      `sonde schema --markdown` generates this page from the installed extensions; do not edit it.

      An extension is written `{use: NAME, option: value}`, or just `NAME`; a goal has `kind` for `use`.
      One value may stand for a list of one. A time has its unit, as in `90s`, `10m` or `2h`. Paths are relative to the workflow.
      Where no default is shown, the option is optional, or its default depends on the problem, or it is
      required: `sonde check` prints what a workflow gets.
      """;

  private final StringBuilder out = new StringBuilder(OPENING);
  private final Set<Class<?>> open = new HashSet<>();

  private ReferencePage() {}

  public static String of(Catalog catalog) {
    ReferencePage page = new ReferencePage();
    page.out.append("\n| Point | Extensions |\n|---|---|\n");
    for (Point point : Point.values()) {
      page.row(
          "[" + point.noun() + "](#" + plural(point).toLowerCase(Locale.ROOT) + ")",
          catalog.at(point).keySet().stream()
              .map(name -> "[`" + name + "`](#" + point.noun() + "-" + name + ")")
              .collect(Collectors.joining(", ")));
    }
    page.out.append("\n## The workflow\n");
    page.table(WorkflowFile.class);
    for (Point point : Point.values()) {
      page.out.append("\n## ").append(plural(point)).append('\n');
      for (Provider provider : catalog.at(point).values()) {
        page.out
            .append("\n### ")
            .append(point.noun())
            .append(" `")
            .append(provider.name())
            .append("`\n\n")
            .append(escaped(provider.summary()))
            .append('\n');
        page.table(provider.factory().options());
      }
    }
    return page.out.toString();
  }

  private static String plural(Point point) {
    return point.name().charAt(0)
        + point.noun().substring(1)
        + (point == Point.SEARCH ? "es" : "s");
  }

  private void table(Class<?> record) {
    if (!OptionField.of(record).isEmpty()) {
      out.append("\n| Key | Value | Default | Meaning |\n|---|---|---|---|\n");
      rows("", new OptionType.Group(record));
    }
  }

  /** A row for each key of the options records within a type. */
  private void rows(String prefix, OptionType type) {
    if (type instanceof OptionType.Group group && open.add(group.record())) {
      for (OptionField field : group.fields()) {
        String fallback = field.option().fallback();
        row(
            "`" + prefix + field.name() + "`",
            value(field.type()) + bounds(field.option()),
            fallback.isEmpty() ? "" : "`" + fallback + "`",
            escaped(field.option().value()));
        rows(prefix + field.name() + ".", field.type());
      }
      open.remove(group.record());
    } else if (type instanceof OptionType.ListOf list) {
      rows(prefix, list.item());
    } else if (type instanceof OptionType.MapOf map) {
      rows(prefix + "NAME.", map.value());
    } else if (type instanceof OptionType.OneOf either) {
      rows(prefix, either.first());
      rows(prefix, either.second());
    }
  }

  private void row(String... cells) {
    out.append(
        Stream.of(cells)
            .map(cell -> cell.replace("|", "\\|"))
            .collect(Collectors.joining(" | ", "| ", " |\n")));
  }

  private static String value(OptionType type) {
    if (type instanceof OptionType.Choices choices) {
      return choices.constants().keySet().stream()
          .map(name -> "`" + name + "`")
          .collect(Collectors.joining(", "));
    } else if (type instanceof OptionType.Extension extension) {
      return "["
          + extension.point().noun()
          + "](#"
          + plural(extension.point()).toLowerCase(Locale.ROOT)
          + ")";
    } else if (type instanceof OptionType.ListOf list) {
      return "list of " + value(list.item());
    } else if (type instanceof OptionType.MapOf map) {
      return "by name: " + value(map.value());
    } else if (type instanceof OptionType.OneOf either) {
      return value(either.first()) + ", or " + value(either.second());
    } else if (type instanceof OptionType.Group) {
      return "mapping";
    }
    return type == OptionType.Simple.DURATION ? "time" : type.describe().replaceFirst("^a ", "");
  }

  private static String bounds(Option option) {
    return (option.positive() ? ", above 0" : "")
        + (Double.isFinite(option.min()) ? ", from " + Numbers.exact(option.min()) : "")
        + (Double.isFinite(option.max()) ? ", up to " + Numbers.exact(option.max()) : "");
  }

  private static String escaped(String text) {
    return text.replaceAll("[\\\\*_<]", "\\\\$0").replace('\n', ' ');
  }
}
