package org.sonde.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.api.BadInputException;
import org.sonde.api.problem.Problem;
import org.sonde.engine.domain.LogScale;
import org.sonde.engine.execution.RunUpdate;
import org.sonde.engine.execution.Runner;
import org.sonde.engine.execution.Task;
import org.sonde.engine.formula.OutputFormulas;
import org.sonde.engine.study.Batch;
import org.sonde.engine.table.Csv;
import org.sonde.engine.table.RunTable;
import org.sonde.engine.workflow.Simulation;
import picocli.CommandLine;

@CommandLine.Command(description = "Run the simulator at given points, outside any study.")
final class SimulateCommand extends Command {
  @CommandLine.Mixin private WorkflowArguments arguments = new WorkflowArguments();

  @CommandLine.Mixin private AtOption at = new AtOption();

  @CommandLine.Option(
      names = "--level",
      paramLabel = "NAME",
      description = "The level; by default each row's _level, or else the top one.")
  private @Nullable String level;

  private volatile boolean interrupted;
  private int failures;
  private boolean levelsByRow;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Simulation workflow = arguments.loadSimulation(engine());
    console().warn(workflow.extensions());
    if (workflow.simulators().isEmpty() || workflow.manual()) {
      throw new BadInputException("this workflow has no simulator that Sonde can run");
    }
    Problem problem = workflow.problem();
    int index = levelIndex(problem);
    List<Task> tasks;
    try (PointsTable points = at.open(problem)) {
      levelsByRow = level == null && points.hasLevels();
      tasks = points.tasks(workflow, levelsByRow ? OptionalInt.empty() : OptionalInt.of(index));
      points.warnIfOutside(console());
    }
    // A cluster's nodes do not share this machine's temporary folder.
    Path scratch =
        Runner.isLocal(workflow)
            ? Files.createTempDirectory("sonde-simulate-")
            : Files.createTempDirectory(Path.of(""), "sonde-simulate-");
    console()
        .print(
            new Csv()
                .texts(RunTable.inputNames(problem))
                .texts(levelsByRow ? List.of("_level") : List.of())
                .texts(problem.outputs())
                .endRow()
                .take());
    OutputFormulas formulas = OutputFormulas.of(problem);
    OnInterrupt guard = new OnInterrupt(() -> interrupted = true, Duration.ofSeconds(30));
    try (guard) {
      try {
        Batch.run(
            workflow,
            tasks,
            scratch,
            engine().worker(),
            Progress.noticesOnly(console()),
            ended -> show(ended, problem, formulas),
            () -> interrupted);
      } finally {
        tidy(scratch);
      }
    }
    return failures == 0 ? Exit.DONE : Exit.FAILED;
  }

  private int levelIndex(Problem problem) {
    List<String> names = RunTable.levelNames(problem);
    if (level != null && !names.contains(level)) {
      throw new BadInputException("--level: " + RunTable.unknownLevel(level, problem));
    }
    return level == null ? problem.topLevel() : names.indexOf(level);
  }

  private void show(RunUpdate.Ended ended, Problem problem, OutputFormulas formulas) {
    int run = ended.task().run();
    double[] inputs = ended.task().values();
    Map<String, Double> values = formulas.complete(inputs, ended.outputs());
    Csv row = new Csv().inputs(problem.domain(), inputs);
    if (levelsByRow) {
      row.text(problem.levels().get(ended.task().level()).name());
    }
    console().print(row.numbers(problem.outputs(), values).endRow().take());
    if (ended.outputs().isEmpty()) {
      failures++;
      console().say("run " + run + " failed: " + ended.message());
      return;
    }
    problem.outputs().stream()
        .filter(output -> !values.containsKey(output))
        .map(output -> Progress.noValue(run, output, formulas.whyMissing(output, inputs, values)))
        .forEach(console()::say);
    LogScale.objection(problem.declarations(), values)
        .ifPresent(
            objection ->
                console()
                    .say("warning: a study would stop at run " + run + ", where " + objection));
  }

  private void tidy(Path scratch) throws IOException {
    if (failures > 0 && Files.exists(scratch.resolve("runs"))) {
      console().say("The runs' files are kept in " + scratch.resolve("runs"));
      return;
    }
    try (Stream<Path> files = Files.walk(scratch)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    }
  }
}
