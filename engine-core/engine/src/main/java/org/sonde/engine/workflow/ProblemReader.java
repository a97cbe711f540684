package org.sonde.engine.workflow;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.sonde.api.BadInputException;
import org.sonde.api.problem.Budget;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Level;
import org.sonde.api.problem.Output;
import org.sonde.api.problem.Problem;
import org.sonde.api.simulation.Simulator;
import org.sonde.engine.binding.Binder;
import org.sonde.engine.binding.Bound;
import org.sonde.engine.binding.Faults;
import org.sonde.engine.binding.Section;
import org.sonde.engine.domain.InputSpace;
import org.sonde.engine.plugin.Catalog;
import org.sonde.engine.table.RunTable;
import org.sonde.engine.text.Tree;
import org.sonde.engine.workflow.WorkflowFile.LevelOptions;
import org.sonde.engine.yaml.Node;
import org.sonde.engine.yaml.Place;

/** Reads the keys that need no plugin. After a fault it carries on with a stand-in where it can. */
public final class ProblemReader {
  /** The keys of a workflow that make up its problem. */
  public static final List<String> KEYS =
      List.of("inputs", "region", "correlation", "outputs", "levels", "goal", "budget");

  private static final int MOST_LEVELS = 50;
  private static final String ONLY_LEVEL = "top";

  private final Section file;
  private Optional<InputSpace> domain;
  private final OutputReader outputs;
  private final List<Level> levels;
  private final @Nullable Object goal;
  private final Budget budget;

  ProblemReader(Section file) {
    this.file = file;
    domain = new DomainReader(file).read();
    outputs = new OutputReader(file);
    levels = readLevels();
    goal = file.node().child("goal").map(Node::plain).orElse(null);
    budget =
        file.read("budget")
            .<Budget>map(Bound::get)
            .orElse(new Budget(Optional.empty(), Optional.empty(), Optional.empty()));
    if (budget.runs().orElse(0) > RunTable.MOST_RUNS) {
      file.reject("budget.runs", "the limit is " + RunTable.MOST_RUNS + " runs in one study");
    } else if (budget.time().filter(Duration::isZero).isPresent()) {
      file.reject("budget.time", "must be above 0");
    }
  }

  /**
   * The problem of a filled-in workflow, as the journal and the emulator keep it. No plugin is
   * asked, so a goal that release 0.1.0 lacks reads as emulation.
   */
  public static Problem stored(Tree filled, String source) {
    Faults faults = new Faults();
    Node.Mapping root = (Node.Mapping) Node.of(filled, Place.of(source));
    Section file =
        new Section(new Binder(Catalog.empty(), Path.of(""), faults), WorkflowFile.class, root, "");
    ProblemReader reader = new ProblemReader(file);
    Optional<Problem> problem = reader.complete(List.of());
    faults.raise();
    return problem
        .map(read -> read.with(FirstGoals.read(reader.goal, read.outputs())))
        .orElseThrow(() -> new BadInputException(source + ": it names no outputs"));
  }

  /** A stored problem as its simulator sees it, without the outputs that formulas give. */
  public static Problem forSimulator(Tree filled, String source) {
    return withoutFormulas(stored(filled, source));
  }

  /** The problem as a simulator sees it, before the outputs are settled. */
  Optional<Problem> provisional() {
    return problem(outputs.listed(), FirstGoals.read(goal, List.of()))
        .map(ProblemReader::withoutFormulas);
  }

  /** From here on, the inputs take only values that these simulators receive unchanged. */
  void roundFor(List<Simulator> simulators) {
    domain = domain.map(space -> InputRounding.apply(file, space, simulators));
  }

  /** The problem with a stand-in for its goal; empty if too much of it is faulty. */
  Optional<Problem> complete(List<Simulator> simulators) {
    List<Output> settled =
        outputs.settle(
            domain.orElseGet(() -> new InputSpace(List.of(), List.of())),
            simulators.stream().map(Simulator::outputs).toList(),
            simulators.isEmpty() ? Map.of() : simulators.get(simulators.size() - 1).curves());
    return settled.isEmpty()
        ? Optional.empty()
        : problem(settled, FirstGoals.read(null, names(settled)));
  }

  private Optional<Problem> problem(List<Output> declared, Goal needs) {
    return domain
        .filter(unused -> !levels.isEmpty())
        .map(space -> new Problem(space, names(declared), levels, needs, budget, declared));
  }

  private static List<String> names(List<Output> declared) {
    return declared.stream().map(Output::name).toList();
  }

  private static Problem withoutFormulas(Problem all) {
    return new Problem(
        all.domain(), all.simulated(), all.levels(), all.goal(), all.budget(), all.declarations());
  }

  private List<Level> readLevels() {
    if (!file.mentions("levels")) {
      return List.of(new Level(ONLY_LEVEL, OptionalDouble.of(1)));
    }
    Optional<List<LevelOptions>> written = file.read("levels").map(Bound::get);
    List<Level> read = new ArrayList<>();
    if (written.isPresent() && (written.get().isEmpty() || written.get().size() > MOST_LEVELS)) {
      file.reject(
          "levels", "give at least 1 level and at most " + MOST_LEVELS + ", or leave 'levels' out");
      return read;
    }
    for (LevelOptions level : written.orElse(List.of())) {
      String path = "levels." + read.size();
      OptionalDouble cost =
          level.cost().first().map(OptionalDouble::of).orElse(OptionalDouble.empty());
      if (level.name().isBlank()
          || read.stream().anyMatch(other -> other.name().equals(level.name()))) {
        file.reject(path + ".name", "each level needs a name of its own");
      } else if (!read.isEmpty()
          && cost.orElse(Double.POSITIVE_INFINITY) < read.get(read.size() - 1).cost().orElse(0)) {
        file.reject(
            path + ".cost",
            "list the levels cheapest first; the last one is what the emulator predicts");
      }
      read.add(new Level(level.name(), cost));
    }
    return read;
  }
}
