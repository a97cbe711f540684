package org.sonde.engine.embed;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sonde.api.BadInputException;
import org.sonde.engine.Engine;
import org.sonde.engine.study.Observer;
import org.sonde.engine.yaml.Assignment;

/**
 * An installed Sonde, for a program that has its {@code lib/*} on the class path. It is
 * thread-safe, and loads the plugins once. Faulty input is a {@link BadInputException}.
 */
public final class Sonde {
  private final Engine engine;

  private Sonde(Engine engine) {
    this.engine = engine;
  }

  /** The installation that holds {@code bin} and {@code plugins}, with more folders of plugins. */
  public static Sonde at(Path home, Path... pluginFolders) {
    for (Path folder :
        Stream.concat(Stream.of(home.resolve("plugins")), Stream.of(pluginFolders)).toList()) {
      if (!Files.isDirectory(folder)) {
        throw new BadInputException(
            folder
                + ": not a folder; give Sonde's installation, then folders that hold plugin jars");
      }
    }
    return new Sonde(new Engine(home, List.of(pluginFolders), List.of()));
  }

  /**
   * Starts a study or continues the one in the folder, as {@code sonde run} does. If the study
   * fails it throws an unchecked exception, and keeps every finished run.
   *
   * @param settings changes to the workflow, such as {@code budget.runs=80}
   * @return the content of {@code summary.json}, as maps, lists, numbers and strings
   */
  public Map<String, Object> run(Path workflow, Path study, String... settings)
      throws InterruptedException {
    return engine
        .run(
            engine.load(workflow, Stream.of(settings).map(Assignment::parse).toList()),
            study,
            Observer.SILENT)
        .tree()
        .entries();
  }

  /** The emulator in a study's folder, or in an {@code emulator.json} alone. */
  public Predictor emulator(Path studyOrFile) {
    return new Predictor(engine.emulator(studyOrFile));
  }
}
