package org.sonde.engine.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonde.api.BadInputException;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Problem;
import org.sonde.api.simulation.Executor;
import org.sonde.api.simulation.Simulator;
import org.sonde.api.step.Step;
import org.sonde.engine.binding.Binder;
import org.sonde.engine.binding.Bound;
import org.sonde.engine.binding.Extensions;
import org.sonde.engine.binding.Faults;
import org.sonde.engine.binding.Section;
import org.sonde.engine.plugin.Catalog;
import org.sonde.engine.table.Imported;
import org.sonde.engine.table.RunTable;
import org.sonde.engine.text.TextFiles;
import org.sonde.engine.text.Tree;
import org.sonde.engine.yaml.Assignment;
import org.sonde.engine.yaml.Node;
import org.sonde.engine.yaml.Place;
import org.sonde.engine.yaml.YamlReader;

/**
 * Reads a workflow in the order in which its parts depend on each other, and reports all faults at
 * once.
 */
public final class WorkflowLoader {
  /** The problem, and what runs it, as far as they could be read. */
  private record Head(
      Optional<StudyGoal> goal,
      Optional<Problem> problem,
      List<Simulator> simulators,
      Optional<Executor> executor) {}

  private final Faults faults = new Faults();
  private final Binder binder;
  private final Extensions extensions;

  /** A loader for one workflow, whose paths are relative to the folder. */
  public WorkflowLoader(Catalog catalog, Path folder) {
    binder = new Binder(catalog, folder, faults);
    extensions = binder.extensions();
  }

  /** Reads a user's file, with changes from the command line. */
  public Workflow file(Path file, List<Assignment> changes) {
    return load(read(file, changes), TextFiles.stem(file));
  }

  /** The same for plain values in place of a file. */
  public Workflow values(Tree written, String defaultName, List<Assignment> changes) {
    return load(changed(Node.of(written, Place.of("workflow")), changes), defaultName);
  }

  /** Reads only what it takes to run the simulator, so the rest may be unfinished. */
  public Simulation simulation(Path path, List<Assignment> changes) {
    Section file = new Section(binder, WorkflowFile.class, read(path, changes), "");
    Head head = head(file);
    faults.raise();
    return new Simulation(
        binder.folder(),
        file.filled(),
        head.problem().orElseThrow(),
        head.simulators(),
        head.executor().orElseThrow(),
        extensions);
  }

  private Node.Mapping read(Path file, List<Assignment> changes) {
    Node root = YamlReader.file(file, faults::add);
    if (!(root instanceof Node.Mapping)) {
      throw new BadInputException(
          root.place()
              + ": a workflow is a mapping with keys such as inputs, simulator and budget");
    }
    return changed(root, changes);
  }

  private Node.Mapping changed(Node written, List<Assignment> changes) {
    Node root = written;
    for (Assignment change : changes) {
      boolean intoPipeline = change.path().size() > 1 && change.path().get(0).equals("pipeline");
      Node.Mapping keys = (Node.Mapping) root;
      root =
          change.applyTo(
              intoPipeline
                  ? withPipeline(keys)
                  : describesOutput(change) ? withOutputs(keys) : keys);
    }
    return (Node.Mapping) root;
  }

  /**
   * Reads a study's filled-in workflow again. Its data is in the journal, so the tables may be
   * gone.
   */
  public Workflow stored(Tree filled, String source) {
    return load(((Node.Mapping) Node.of(filled, Place.of(source))).without("data"), "");
  }

  /** The same without its simulator and executor, for analysing the runs that it has. */
  public Workflow withoutSimulator(Tree filled, String source) {
    Node.Mapping root = (Node.Mapping) Node.of(filled, Place.of(source));
    return parts(
        new Section(
            binder,
            WorkflowFile.class,
            root.without("data").without("simulator").without("executor"),
            ""),
        "");
  }

  private Node withPipeline(Node.Mapping root) {
    Section file = new Section(binder, WorkflowFile.class, root, "");
    return file.mentions("pipeline")
        ? root
        : root.with("pipeline", Node.of(defaultSteps(file), root.place()));
  }

  private static boolean describesOutput(Assignment change) {
    List<String> path = change.path();
    return path.size() > 1
        && path.get(0).equals("outputs")
        && (path.size() > 2 || change.value() instanceof Node.Mapping);
  }

  /** Spells the outputs as a mapping, so that describing one of them keeps the others. */
  private Node withOutputs(Node.Mapping root) {
    Node written =
        root.child("outputs").orElseGet(() -> Node.of(defaultOutputs(root), root.place()));
    Node.Mapping outputs = Node.Mapping.empty(written.place());
    for (Node item : written instanceof Node.Sequence list ? list.items() : List.of(written)) {
      if (!(item instanceof Node.Scalar name)) {
        return root;
      }
      outputs = outputs.with(name.text(), Node.Mapping.empty(name.place()));
    }
    return root.with("outputs", outputs);
  }

  /** Another loader reads them, since later changes may yet mend the faults that it meets. */
  private List<String> defaultOutputs(Node.Mapping root) {
    WorkflowLoader trial = new WorkflowLoader(extensions.catalog(), binder.folder());
    Section file = new Section(trial.binder, WorkflowFile.class, root, "");
    trial.head(file);
    return file.filled().texts("outputs");
  }

  private List<String> defaultSteps(Section file) {
    Catalog catalog = extensions.catalog();
    return Defaults.pipeline(
        new GoalReader(file).analyses(catalog), file.mentions("simulator"), catalog);
  }

  private Workflow load(Node.Mapping root, String defaultName) {
    Section file = new Section(binder, WorkflowFile.class, root, "");
    Workflow workflow = parts(file, defaultName);
    Feasibility.checkPipeline(file, workflow);
    CurveUses.check(workflow, file);
    SimulatorReader.warnOfQueues(file, workflow);
    faults.raise();
    return workflow;
  }

  /** Throws only if a part could not be made. */
  private Workflow parts(Section file, String defaultName) {
    String name = file.read("name", defaultName).<String>map(Bound::get).orElse("study");
    objection(name)
        .ifPresent(
            fault -> file.reject("name", "the name becomes a folder's, so it cannot " + fault));
    if (!file.mentions("simulator") && !file.mentions("data") && !defaultName.isEmpty()) {
      file.reject("", "a workflow needs a 'simulator', 'data', or both");
    }
    Head head = head(file);
    Optional<Problem> problem = head.problem();
    Optional<Executor> executor = head.executor();
    Optional<WorkflowFile.Failures> failures = file.read("failures").map(Bound::get);
    List<Path> tables = file.read("data").<List<Path>>map(Bound::get).orElse(List.of());
    Imported data =
        Imported.join(problem.map(read -> readData(file, tables, read)).orElse(List.of()));
    if (data.runs().size() > RunTable.MOST_RUNS) {
      file.reject("data", "the limit is " + RunTable.MOST_RUNS + " runs in one study");
    }
    data.warnings().forEach(warning -> file.warn("data", warning));
    // A study under way may have excluded or corrected that run, and checks its own.
    data.misfits().forEach(misfit -> file.rejectIfNew("data", misfit));
    extensions.setImported(data.runs());
    Optional<Surrogate> surrogate =
        problem
            .flatMap(
                read ->
                    head.goal().map(goal -> Defaults.surrogate(read, goal, extensions.catalog())))
            .map(fallback -> file.read("surrogate", fallback))
            .orElseGet(() -> file.read("surrogate"))
            .map(Bound::get);
    surrogate.ifPresent(extensions::setSurrogate);
    Optional<List<Step>> steps = file.read("pipeline", defaultSteps(file)).map(Bound::get);
    if (steps.isPresent() && !(file.filled().get("pipeline") instanceof List)) {
      file.fill("pipeline", List.of(file.filled().get("pipeline")));
    }

    boolean parts =
        Stream.of(problem, head.goal(), executor, failures, surrogate, steps)
            .allMatch(Optional::isPresent);
    if (!parts
        || (file.mentions("simulator") && head.simulators().isEmpty())
        || (file.mentions("budget") && !file.filled().has("budget"))) {
      faults.raise();
    }
    return new Workflow(
        binder.folder(),
        file.filled(),
        problem.orElseThrow(),
        head.goal().orElseThrow(),
        head.simulators(),
        executor.orElseThrow(),
        failures.orElseThrow(),
        surrogate.orElseThrow(),
        steps.orElseThrow(),
        data.runs(),
        data.summaries(),
        extensions);
  }

  private static Optional<String> objection(String name) {
    if (name.matches("\\.\\.?")) {
      return Optional.of("be '.' or '..'");
    } else if (name.contains("\n") || name.contains("\r")) {
      return Optional.of("hold a newline; write it on one line, without '|' or '>'");
    } else if (name.matches("(?s).*\\p{Cntrl}.*")) {
      return Optional.of("hold a tab or another control character");
    }
    return Optional.of("be blank or hold a slash")
        .filter(unused -> name.isBlank() || name.contains("/") || name.contains("\\"));
  }

  private Head head(Section file) {
    file.read("version");
    file.read("seed");
    ProblemReader reader = new ProblemReader(file);
    extensions.setProblem(reader.provisional().orElse(null));
    SimulatorReader simulators = new SimulatorReader(file, extensions);
    reader.roundFor(simulators.simulators());
    Optional<Problem> problem =
        reader
            .complete(simulators.simulators())
            .filter(read -> Feasibility.checkRegion(file, read.domain()));
    extensions.setProblem(problem.orElse(null));
    Optional<StudyGoal> goal = new GoalReader(file).read(extensions);
    if (goal.isEmpty()) {
      // Methods that were made for no goal would only add errors that hide this one.
      extensions.setProblem(null);
    }
    extensions.problem().ifPresent(read -> Feasibility.checkLogScales(file, read));
    Optional<Executor> executor = file.read("executor").map(Bound::get);
    executor.ifPresent(made -> extensions.setParallel(made.parallel()));
    return new Head(goal, extensions.problem(), simulators.simulators(), executor);
  }

  private static List<Imported> readData(Section file, List<Path> tables, Problem problem) {
    List<Imported> read = new ArrayList<>();
    for (int i = 0; i < tables.size(); i++) {
      try {
        read.add(Imported.from(tables.get(i), problem));
      } catch (BadInputException e) {
        file.reject("data." + i, String.valueOf(e.getMessage()));
      }
    }
    return read;
  }
}
