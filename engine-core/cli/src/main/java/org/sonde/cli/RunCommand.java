package org.sonde.cli;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.sonde.api.BadInputException;
import org.sonde.engine.Engine;
import org.sonde.engine.journal.Status;
import org.sonde.engine.plugin.EngineFault;
import org.sonde.engine.plugin.PluginFailure;
import org.sonde.engine.python.PythonFunction;
import org.sonde.engine.study.Session;
import org.sonde.engine.study.Summary;
import org.sonde.engine.workflow.Workflow;
import org.sonde.numerics.algebra.Algebra;
import picocli.CommandLine;

@CommandLine.Command(description = "Start a study, or continue the one in its folder.")
final class RunCommand extends Command {
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  @CommandLine.Mixin private WorkflowArguments arguments = new WorkflowArguments();

  @CommandLine.Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The study's folder; studies/NAME by default.")
  private @Nullable Path out;

  @CommandLine.Option(names = "--quiet", description = "Show no progress and no closing summary.")
  private boolean quiet;

  static RunCommand of(Engine engine, Console console, boolean quiet) {
    RunCommand command = new RunCommand();
    command.attach(folders -> engine, console);
    command.quiet = quiet;
    return command;
  }

  @Override
  public Integer call() throws InterruptedException {
    Algebra.preload();
    Workflow workflow = arguments.load(engine());
    if (workflow.simulators().stream().anyMatch(PythonFunction.class::isInstance)) {
      throw new BadInputException(PythonFunction.OUT_OF_REACH);
    }
    return run(workflow, out == null ? Path.of("studies", workflow.name()) : out);
  }

  int run(Workflow workflow, Path folder) throws InterruptedException {
    Session session =
        Session.openFor(
            workflow,
            folder,
            quiet ? Progress.noticesOnly(console()) : new Progress(console(), workflow.problem()));
    console().warn(workflow.extensions());
    OnInterrupt guard =
        new OnInterrupt(
            () -> {
              boolean stopped = session.interrupt(PATIENCE);
              if (!stopped) {
                sayHowToContinue(folder);
              }
              return stopped;
            },
            PATIENCE);
    try (guard) {
      Summary summary;
      try (session) {
        summary = session.run(workflow, engine().worker());
      } catch (EngineFault | PluginFailure e) {
        throw new EngineFault(
            e.getMessage()
                + "\nThe study in "
                + folder
                + " has stopped, and keeps every finished run. Mend the cause, then repeat the command to continue.",
            e);
      }
      return conclude(summary);
    }
  }

  private int conclude(Summary summary) {
    if (!quiet) {
      console().say(SummaryText.of(summary));
    }
    if (summary.status() == Status.WAITING) {
      console()
          .say(
              "Waiting for results: 'sonde ask "
                  + summary.folder()
                  + "' hands out runs, and 'sonde tell "
                  + summary.folder()
                  + " RESULTS.csv' takes them back.");
      return Exit.WAITING;
    } else if (summary.status() == Status.INTERRUPTED) {
      sayHowToContinue(summary.folder());
      return Exit.INTERRUPTED;
    }
    return Exit.DONE;
  }

  private void sayHowToContinue(Path folder) {
    console()
        .say(
            "Interrupted. Repeat the same 'sonde run' command to continue. Programs under way keep running, and are collected then; 'sonde cancel "
                + folder
                + "' ends them.");
  }
}
