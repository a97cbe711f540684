package org.sonde.engine.compare;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sonde.api.BadInputException;
import org.sonde.api.problem.Problem;
import org.sonde.engine.binding.Faults;
import org.sonde.engine.formula.OutputFormulas;
import org.sonde.engine.table.RunTable;
import org.sonde.engine.workflow.Simulation;
import org.sonde.engine.workflow.Workflow;
import org.sonde.engine.yaml.Assignment;
import org.sonde.engine.yaml.Node;

/** Reads the changes that a compare file makes to a workflow. */
record Variants(Faults faults) {
  private static final String ONLY_LEVELS = "only-levels";

  /** A mapping from dotted keys to values, as changes. */
  List<Assignment> changes(Optional<Node> written) {
    List<Assignment> changes = new ArrayList<>();
    if (written.orElse(null) instanceof Node.Mapping mapping) {
      mapping
          .entries()
          .forEach(
              (key, entry) ->
                  changes.add(new Assignment(List.of(key.split("\\.", -1)), entry.value())));
    } else {
      written
          .filter(node -> !node.isNull())
          .ifPresent(
              node ->
                  faults.add(
                      node.place(), "expected a mapping of changes, such as {budget.runs: 80}"));
    }
    return changes;
  }

  /** One variant, checked against the problem, and without its closing steps unless it analyses. */
  WorkflowSource read(WorkflowSource base, Node written, Problem problem, boolean analyses) {
    Node own = written instanceof Node.Mapping mapping ? mapping.without(ONLY_LEVELS) : written;
    WorkflowSource source =
        written
            .child(ONLY_LEVELS)
            .map(wanted -> onlyLevels(base, wanted))
            .orElse(base)
            .with(changes(Optional.of(own)));
    Workflow workflow = source.workflow();
    if (!RunTable.inputNames(workflow.problem()).equals(RunTable.inputNames(problem))
        || !workflow.problem().outputs().containsAll(problem.outputs())
        || OutputFormulas.of(workflow.problem()).redefinedSince(OutputFormulas.of(problem)).stream()
            .anyMatch(problem.outputs()::contains)) {
      throw new BadInputException(
          "it has other inputs or outputs; list it under 'problems' instead");
    }
    int kept = analyses ? workflow.steps().size() : workflow.firstClosingStep();
    return source.with("pipeline", workflow.filled().list("pipeline").subList(0, kept));
  }

  private static WorkflowSource onlyLevels(WorkflowSource base, Node wanted) {
    Simulation simulation = base.simulation();
    List<String> names = RunTable.levelNames(simulation.problem());
    Set<String> kept = new HashSet<>();
    for (Node item : wanted instanceof Node.Sequence list ? list.items() : List.of(wanted)) {
      String name = item instanceof Node.Scalar scalar ? scalar.text() : "";
      if (!names.contains(name) && !name.equals("top")) {
        throw new BadInputException(
            item.place() + ": " + RunTable.unknownLevel(name, simulation.problem()));
      }
      kept.add(names.contains(name) ? name : names.get(names.size() - 1));
    }
    return kept.size() == names.size()
        ? base
        : base.with(
            "levels",
            simulation.filled().trees("levels").stream()
                .filter(level -> kept.contains(level.text("name")))
                .toList());
  }
}
