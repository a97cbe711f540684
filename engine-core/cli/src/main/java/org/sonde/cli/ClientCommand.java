package org.sonde.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.sonde.api.BadInputException;
import org.sonde.api.problem.Axis;
import org.sonde.api.problem.Problem;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.table.RunTable;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.Tree;
import org.sonde.engine.workflow.ProblemReader;
import org.sonde.numerics.algebra.Algebra;
import picocli.CommandLine;

/**
 * Serves the Python package, one request at a time. A request is any {@code command}, or else to
 * {@code describe} a study, to {@code load} a workflow, or to {@code run} the one last loaded. Its
 * replies are {@code out}, {@code err} and any {@code call}, and last of all its {@code exit}.
 */
@CommandLine.Command(hidden = true, description = "Serve the Python program that started it.")
final class ClientCommand extends Command {
  @CommandLine.Parameters(index = "0", paramLabel = "REQUESTS", description = "The pipe to read.")
  private Path requests = Path.of("");

  @CommandLine.Parameters(index = "1", paramLabel = "REPLIES", description = "The pipe to write.")
  private Path replies = Path.of("");

  private @Nullable ClientStudy loaded;

  /** Returns when the client is gone. The exit then stops a running study, as Ctrl-C does. */
  @Override
  public Integer call() throws IOException {
    ClientPipes pipes = new ClientPipes(requests, replies);
    Algebra.preload();
    ExecutorService work = Executors.newSingleThreadExecutor();
    for (Optional<Tree> next = pipes.nextRequest(); next.isPresent(); next = pipes.nextRequest()) {
      Tree request = next.get();
      work.execute(
          () -> {
            int status = Exit.FAILED;
            try {
              status = answer(request, pipes);
            } finally {
              pipes.send(new Tree().with("exit", status));
            }
          });
    }
    return Exit.DONE;
  }

  private int answer(Tree request, ClientPipes pipes) {
    Console console = pipes.console(request.get("terminal").equals(true));
    if (request.has("command")) {
      return Main.run(
          folders -> engine(), console, request.texts("command").toArray(String[]::new));
    }
    return Main.reporting(
        console,
        () -> {
          if (request.has("describe")) {
            console.print(Json.line(describe(Path.of(request.text("describe")))));
          } else if (request.has("load")) {
            ClientStudy study = new ClientStudy(engine(), request.tree("load"), pipes);
            loaded = study;
            console.print(Json.line(study.description()));
          } else if (loaded == null) {
            throw new BadInputException("no workflow is loaded");
          } else {
            return loaded.run(engine(), console, request.tree("run").get("quiet").equals(true));
          }
          return Exit.DONE;
        });
  }

  private Tree describe(Path study) {
    if (Files.isRegularFile(study)) {
      return inputsOf(engine().emulator(study).problem()).with("grids", new Tree());
    }
    Ledger ledger = Ledger.read(study);
    return inputsOf(ProblemReader.stored(ledger.workflow(), study.toString()))
        .with("grids", ledger.grids());
  }

  /** What a client needs to give each input its type. */
  static Tree inputsOf(Problem problem) {
    Tree inputs = new Tree();
    List<String> names = RunTable.inputNames(problem);
    for (int k = 0; k < names.size(); k++) {
      Axis axis = problem.domain().axis(k);
      inputs.with(
          names.get(k),
          new Tree()
              .with("integer", axis.integer())
              .with("choices", axis.choices())
              .with("constants", axis.constants()));
    }
    return new Tree().with("inputs", inputs);
  }
}
