package org.sonde.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.sonde.api.problem.Problem;
import org.sonde.engine.execution.LocalExecutor;
import org.sonde.engine.plugin.Catalog;
import org.sonde.engine.workflow.Workflow;
import org.sonde.engine.workflow.WorkflowLoader;
import org.sonde.engine.yaml.Assignment;

/** The one place where the engine's tests get a workflow or a problem. No plugin is loaded. */
public final class Workflows {
  /** The fake extensions, which compute nothing. */
  public static final Catalog CATALOG =
      Catalog.load(
          Engine.version(),
          List.of(
              LocalExecutor.Factory.class,
              Fakes.Emulate.class,
              Fakes.Minimize.class,
              Fakes.Lab.class,
              Fakes.Solver.class,
              Fakes.Unfitted.class,
              Fakes.Grid.class,
              Fakes.Look.class),
          List.of());

  private static final String BASE =
      "{inputs: {x: [0, 1]}, outputs: [y], simulator: lab, surrogate: unfitted, pipeline: []}";

  private Workflows() {}

  /** A manual study of y against x with no steps, changed as by {@code --set}. */
  public static Workflow load(Path folder, String... changes) {
    return new WorkflowLoader(CATALOG, folder)
        .file(
            write(folder.resolve("study.yaml"), BASE),
            Stream.of(changes).map(Assignment::parse).toList());
  }

  public static Problem problem(Path folder, String... changes) {
    return load(folder, changes).problem();
  }

  public static Path write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
