package org.sonde.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.sonde.engine.execution.Worker;
import picocli.CommandLine;

@CommandLine.Command(
    hidden = true,
    description = "Run a built-in simulator once, as a cluster job does.")
final class WorkerCommand extends Command {
  @Override
  public Integer call() throws IOException, InterruptedException {
    Worker.answer(Path.of("").toAbsolutePath(), engine()::catalog);
    return Exit.DONE;
  }
}
