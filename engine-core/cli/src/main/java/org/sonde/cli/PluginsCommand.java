package org.sonde.cli;

import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sonde.engine.plugin.Catalog;
import org.sonde.engine.plugin.PluginInfo;
import org.sonde.engine.plugin.Point;
import picocli.CommandLine;

@CommandLine.Command(
    description =
        "List the installed plugins and their extensions, and any that could not be loaded.")
final class PluginsCommand extends Command {
  @CommandLine.Parameters(
      arity = "0..1",
      paramLabel = "WORKFLOW",
      description = "Also list those in the plugins folder beside this workflow.")
  private @Nullable Path workflow;

  @Override
  public Integer call() {
    Catalog catalog =
        workflow == null
            ? engine().catalog()
            : engine().catalog(workflow.toAbsolutePath().resolveSibling(""));
    StringBuilder text = new StringBuilder();
    for (PluginInfo plugin : catalog.plugins()) {
      text.append(plugin.id())
          .append(' ')
          .append(plugin.version())
          .append(plugin.description().isEmpty() ? "" : ": " + plugin.description())
          .append('\n');
      for (Point point : Point.values()) {
        catalog.at(point).values().stream()
            .filter(provider -> provider.plugin().equals(plugin.id()))
            .forEach(
                provider ->
                    text.append(
                        String.format(
                            Locale.ROOT,
                            "  %-12s %-21s %s\n",
                            point.noun(),
                            provider.name(),
                            provider.summary())));
      }
    }
    if (!catalog.problems().isEmpty()) {
      text.append("\nNot loaded:\n");
      catalog.problems().forEach(problem -> text.append("  ").append(problem).append('\n'));
    }
    console().print(Console.clean(text.toString()) + "\n");
    return Exit.DONE;
  }
}
