package org.sonde.cli;

import java.util.List;
import org.sonde.api.problem.Level;
import org.sonde.engine.table.Csv;
import org.sonde.engine.workflow.RunPlan;
import org.sonde.engine.workflow.Workflow;
import picocli.CommandLine;

@CommandLine.Command(description = "Print the runs at each level for the budget, spending nothing.")
final class PlanCommand extends Command {
  @CommandLine.Mixin private WorkflowArguments arguments = new WorkflowArguments();

  @Override
  public Integer call() {
    Workflow workflow = arguments.load(engine());
    RunPlan plan = RunPlan.of(workflow);
    List<Level> levels = workflow.problem().levels();
    Csv csv = new Csv().texts(List.of("level", "cost", "runs", "closed-form")).endRow();
    for (int l = 0; l < levels.size(); l++) {
      csv.text(levels.get(l).name())
          .numbers(
              levels.get(l).cost().orElse(Double.NaN),
              plan.runs().get(l),
              plan.closedForm().isEmpty() ? Double.NaN : plan.closedForm().get(l))
          .endRow();
    }
    console().print(csv.take());
    if (!plan.followed()) {
      console()
          .say(
              "This workflow chooses its levels as it goes. To keep to this plan, give its 'refine' step 'allocator: planned'.");
    }
    return Exit.DONE;
  }
}
