package org.sonde.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.api.BadInputException;
import org.sonde.engine.Engine;
import org.sonde.engine.plugin.Catalog;
import org.sonde.engine.plugin.Point;
import org.sonde.engine.text.Words;
import picocli.CommandLine;

@CommandLine.Command(
    description = "Write a Maven project for a plugin, with an acquisition named after its folder.")
final class NewPluginCommand extends Command {
  @CommandLine.Parameters(paramLabel = "DIR", description = "A new or empty folder.")
  private Path folder = Path.of("");

  @Override
  public Integer call() {
    String name = name();
    if (Files.exists(folder) && !Arrays.equals(folder.toFile().list(), new String[0])) {
      throw new BadInputException(folder + " exists and is not an empty folder; give a new one");
    }
    // The suffixes keep a name such as 'default' or 'score' from clashing with Java's or Sonde's.
    String type =
        Stream.of(name.split("-", -1))
                .map(word -> word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1))
                .collect(Collectors.joining())
            + "Acquisition";
    String javaPackage = name.replace("-", "") + "plugin";
    Map<String, String> values =
        Map.of(
            "name",
            name,
            "class",
            type,
            "package",
            javaPackage,
            "version",
            Engine.version(),
            "home",
            engine().home().normalize().toString().replace("&", "&amp;").replace("<", "&lt;"));

    Map<String, String> files = new LinkedHashMap<>();
    Stream.of("pom.xml", "README.md", "study.yaml").forEach(file -> files.put(file, file));
    files.put(".gitignore", "gitignore");
    files.put("src/main/java/" + javaPackage + "/" + type + ".java", "acquisition.txt");
    files.put("src/test/java/" + javaPackage + "/" + type + "Test.java", "test.txt");
    files.forEach(
        (file, template) ->
            Templates.create(folder.resolve(file), Templates.filled("plugin/" + template, values)));
    console()
        .say(
            "Wrote the plugin '"
                + name
                + "'. In "
                + folder
                + ", run 'mvn package', then 'sonde run study.yaml --plugins target'.");
    return Exit.DONE;
  }

  private String name() {
    String written = String.valueOf(folder.toAbsolutePath().normalize().getFileName());
    String name =
        written
            .replaceAll("([a-z0-9])([A-Z])", "$1-$2")
            .toLowerCase(Locale.ROOT)
            .replaceAll("[-_ .]+", "-");
    Catalog catalog = engine().catalog();
    if (!name.matches("[a-z][a-z0-9]*(-[a-z0-9]+)*")
        || List.of("null", "true", "false").contains(name)) {
      throw new BadInputException(
          Words.quote(written)
              + " cannot name a plugin; start with a letter and use a to z, digits and hyphens, as in my-score");
    } else if (catalog.find(Point.ACQUISITION, name).isPresent()
        || catalog.plugins().stream().anyMatch(plugin -> plugin.id().equals(name))) {
      throw new BadInputException(
          "an installed plugin or acquisition is already named "
              + Words.quote(name)
              + "; give the folder another name");
    }
    return name;
  }
}
