package org.sonde.cli;

import org.sonde.engine.workflow.Workflow;
import org.sonde.engine.yaml.YamlWriter;
import picocli.CommandLine;

@CommandLine.Command(
    description =
        "Report every error in a workflow, or print it with its defaults filled in. Runs nothing.")
final class CheckCommand extends Command {
  @CommandLine.Mixin private WorkflowArguments arguments = new WorkflowArguments();

  @Override
  public Integer call() {
    Workflow workflow = arguments.load(engine());
    workflow
        .extensions()
        .catalog()
        .problems()
        .forEach(problem -> console().say("warning: " + problem));
    console().print(YamlWriter.document(workflow.filled()));
    return Exit.DONE;
  }
}
