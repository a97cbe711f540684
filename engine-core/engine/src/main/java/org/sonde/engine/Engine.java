package org.sonde.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.sonde.api.BadInputException;
import org.sonde.engine.emulator.Emulator;
import org.sonde.engine.emulator.EmulatorFile;
import org.sonde.engine.emulator.LastEmulator;
import org.sonde.engine.execution.LocalExecutor;
import org.sonde.engine.execution.Worker;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.plugin.Catalog;
import org.sonde.engine.python.PythonFunction;
import org.sonde.engine.study.Fits;
import org.sonde.engine.study.Observer;
import org.sonde.engine.study.Session;
import org.sonde.engine.study.Summary;
import org.sonde.engine.text.TextFiles;
import org.sonde.engine.text.Tree;
import org.sonde.engine.workflow.Simulation;
import org.sonde.engine.workflow.Workflow;
import org.sonde.engine.workflow.WorkflowLoader;
import org.sonde.engine.yaml.Assignment;

/**
 * An installed Sonde with its plugins. It is thread-safe, and loads each set of plugins once, when
 * first needed.
 */
public final class Engine {
  private static final String STORED = "the study's workflow";

  private final Path home;
  private final List<Path> pluginFolders;
  private final List<Class<?>> builtIn =
      new ArrayList<>(List.of(LocalExecutor.Factory.class, PythonFunction.Factory.class));
  private final Map<List<Path>, Catalog> catalogs = new HashMap<>();
  private final LastEmulator emulators = new LastEmulator();

  /**
   * An engine.
   *
   * @param home the installation, which holds {@code bin} and {@code plugins}
   * @param pluginFolders more folders of plugin jars
   * @param factories more extensions, already on the class path
   */
  public Engine(Path home, List<Path> pluginFolders, List<Class<?>> factories) {
    this.home = home.toAbsolutePath();
    this.pluginFolders = pluginFolders.stream().map(Path::toAbsolutePath).toList();
    builtIn.addAll(factories);
  }

  public static String version() {
    return TextFiles.resource(Engine.class, "version.txt").orElseThrow().strip();
  }

  public Path home() {
    return home;
  }

  /** The installed extensions. */
  public Catalog catalog() {
    return catalog(home);
  }

  /** The extensions for a workflow in this folder, with those in {@code plugins} beside it. */
  public synchronized Catalog catalog(Path workflowFolder) {
    List<Path> folders =
        Stream.of(
                List.of(home.resolve("plugins")),
                pluginFolders,
                List.of(workflowFolder.resolve("plugins")))
            .flatMap(List::stream)
            .filter(Files::isDirectory)
            .map(Engine::real)
            .distinct()
            .toList();
    return catalogs.computeIfAbsent(folders, unused -> Catalog.load(version(), builtIn, folders));
  }

  /** Reads and checks a workflow file, with changes as {@code --set} makes them. */
  public Workflow load(Path file, List<Assignment> changes) {
    return loaderFor(file).file(file, changes);
  }

  /** The same for a workflow of plain values, whose paths start from the working folder. */
  public Workflow load(Tree written, String defaultName, List<Assignment> changes) {
    Path folder = real(Path.of("").toAbsolutePath());
    return new WorkflowLoader(catalog(folder), folder).values(written, defaultName, changes);
  }

  /** Reads only as much of a workflow file as it takes to run its simulator. */
  public Simulation loadSimulation(Path file, List<Assignment> changes) {
    return loaderFor(file).simulation(file, changes);
  }

  /** Reads a filled-in workflow again, as a study keeps it. */
  public Workflow load(Tree filled, Path workflowFolder) {
    return new WorkflowLoader(catalog(workflowFolder), workflowFolder).stored(filled, STORED);
  }

  /**
   * A study's own workflow. It has no simulator where that is missing, so its runs can be analysed.
   */
  public Workflow stored(Ledger study) {
    Path folder = study.workflowFolder();
    try {
      return load(study.workflow(), folder);
    } catch (BadInputException unusable) {
      return new WorkflowLoader(catalog(folder), folder).withoutSimulator(study.workflow(), STORED);
    }
  }

  /** Starts or continues a study. */
  public Summary run(Workflow workflow, Path study, Observer observer) throws InterruptedException {
    try (Session session = Session.openFor(workflow, study, observer)) {
      return session.run(workflow, worker());
    }
  }

  /** Loads the emulator of a study's folder, or an {@code emulator.json} alone. */
  public Emulator emulator(Path studyOrFile) {
    if (!Files.isDirectory(studyOrFile)) {
      return emulators.get(studyOrFile, () -> new Emulator(studyOrFile, catalog()));
    }
    Path file = studyOrFile.resolve(EmulatorFile.FILE);
    if (Files.exists(file)) {
      return emulators.get(file, () -> new Emulator(file, catalog(workflowFolder(studyOrFile))));
    }
    // As after a correction that was killed before its fit.
    Workflow workflow = stored(Ledger.read(studyOrFile));
    return Fits.unsaved(workflow, studyOrFile)
        .map(fitted -> new Emulator(fitted, file, workflow.extensions().catalog()))
        .orElseThrow(
            () ->
                new BadInputException(
                    studyOrFile
                        + ": this study has no "
                        + EmulatorFile.FILE
                        + " yet; 'sonde run' continues it and writes one"));
  }

  /** How jobs start this installation to run a Java simulator. */
  public Worker worker() {
    List<String> command = new ArrayList<>(List.of(home.resolve("bin/sonde").toString(), "worker"));
    pluginFolders.forEach(folder -> command.add("--plugins=" + folder));
    return new Worker(command);
  }

  private WorkflowLoader loaderFor(Path file) {
    Path folder = real(Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file));
    return new WorkflowLoader(catalog(folder), folder);
  }

  private Path workflowFolder(Path study) {
    try {
      return Ledger.read(study).workflowFolder();
    } catch (BadInputException e) {
      // The emulator stands alone; the journal only says where more plugins may be.
      return home;
    }
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      return path;
    }
  }
}
