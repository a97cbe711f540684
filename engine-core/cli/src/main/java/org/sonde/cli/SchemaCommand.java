package org.sonde.cli;

import org.sonde.engine.describe.ReferencePage;
import org.sonde.engine.describe.Schema;
import org.sonde.engine.plugin.Catalog;
import org.sonde.engine.text.Json;
import picocli.CommandLine;

@CommandLine.Command(description = "Print a JSON Schema of workflows, for editors.")
final class SchemaCommand extends Command {
  @CommandLine.Option(names = "--markdown", description = "Print the same as a reference page.")
  private boolean markdown;

  @Override
  public Integer call() {
    Catalog catalog = engine().catalog();
    console().print(markdown ? ReferencePage.of(catalog) : Json.pretty(Schema.of(catalog)));
    return Exit.DONE;
  }
}
