package org.sonde.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.api.BadInputException;
import org.sonde.api.problem.Problem;
import org.sonde.engine.execution.Runner;
import org.sonde.engine.execution.Task;
import org.sonde.engine.journal.Grids;
import org.sonde.engine.study.Batch;
import org.sonde.engine.study.BatchResults;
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
    SimulatedRows rows = new SimulatedRows(problem, levelsByRow, console());
    BatchResults results = new BatchResults(Grids.of(problem), rows::header, rows::row);
    OnInterrupt guard = new OnInterrupt(() -> interrupted = true, Duration.ofSeconds(30));
    try (guard) {
      try {
        Batch.run(
            workflow,
            tasks,
            scratch,
            engine().worker(),
            Progress.noticesOnly(console()),
            results,
            () -> interrupted);
      } finally {
        results.finish();
        tidy(scratch, rows.failures());
      }
    }
    return rows.failures() == 0 ? Exit.DONE : Exit.FAILED;
  }

  private int levelIndex(Problem problem) {
    List<String> names = RunTable.levelNames(problem);
    if (level != null && !names.contains(level)) {
      throw new BadInputException("--level: " + RunTable.unknownLevel(level, problem));
    }
    return level == null ? problem.topLevel() : names.indexOf(level);
  }

  private void tidy(Path scratch, int failures) throws IOException {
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
