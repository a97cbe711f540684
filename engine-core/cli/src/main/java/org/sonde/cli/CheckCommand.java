package org.sonde.cli;

import java.nio.file.Path;
import org.sonde.engine.workflow.Workflow;
import org.sonde.engine.yaml.YamlWriter;
import picocli.CommandLine;

@CommandLine.Command(
    description =
        "Report every error in a workflow, or print it with its defaults filled in. Runs nothing.")
final class CheckCommand extends Command {
  @CommandLine.Mixin private WorkflowArguments arguments = new WorkflowArguments();

  static CheckCommand of(Path workflow) {
    CheckCommand command = new CheckCommand();
    command.arguments = WorkflowArguments.of(workflow);
    return command;
  }

  @Override
  public Integer call() {
    Workflow workflow = arguments.load(engine());
    workflow.extensions().refuseAsNew();
    workflow
        .extensions()
        .catalog()
        .problems()
        .forEach(problem -> console().say("warning: " + problem));
    console().warn(workflow.extensions());
    console().print(YamlWriter.document(workflow.filled()));
    return Exit.DONE;
  }
}
