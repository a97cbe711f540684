package org.sonde.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.engine.Engine;
import org.sonde.engine.workflow.Simulation;
import org.sonde.engine.workflow.Workflow;
import org.sonde.engine.yaml.Assignment;
import picocli.CommandLine;

/** The arguments of a command that reads a workflow. */
final class WorkflowArguments {
  @CommandLine.Parameters(
      index = "0",
      paramLabel = "WORKFLOW",
      description = "The workflow's YAML file.")
  private Path file = Path.of("");

  @CommandLine.Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change a value of the workflow, as in budget.runs=80. May be repeated.")
  private List<String> settings = new ArrayList<>();

  @CommandLine.Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed, in place of the workflow's.")
  private @Nullable Long seed;

  static WorkflowArguments of(Path file) {
    WorkflowArguments arguments = new WorkflowArguments();
    arguments.file = file;
    return arguments;
  }

  Workflow load(Engine engine) {
    return engine.load(file, changes());
  }

  Simulation loadSimulation(Engine engine) {
    return engine.loadSimulation(file, changes());
  }

  private List<Assignment> changes() {
    return Stream.concat(settings.stream(), Stream.ofNullable(seed).map(value -> "seed=" + value))
        .map(Assignment::parse)
        .toList();
  }
}
