package org.sonde.engine.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.api.goal.Answer;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.step.Study;
import org.sonde.engine.emulator.EmulatorFile;
import org.sonde.engine.journal.Journal;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.plugin.EngineFault;
import org.sonde.engine.table.Csv;
import org.sonde.engine.table.OutputColumns;
import org.sonde.engine.table.RunTable;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.TextFiles;
import org.sonde.engine.text.Words;
import org.sonde.engine.yaml.YamlWriter;

/** The files of a study that are rebuilt from its journal. */
record StudyFiles(Path folder, Ledger ledger, Problem problem) {
  static final String RUNS = "runs.csv";
  private static final String VALIDATION_RUNS = "validation-runs.csv";
  private static final String WORKFLOW = "workflow.yaml";
  private static final String SUMMARY = "summary.json";

  /** What a new study would overwrite. */
  static final List<String> NAMES =
      List.of(WORKFLOW, RUNS, SUMMARY, EmulatorFile.FILE, Pages.FILE, "runs");

  /** See {@link Study#write}. */
  static void writeForStep(Path folder, String name, String text) {
    if (!isForStep(name)) {
      throw new IllegalArgumentException(
          "a step cannot write " + Words.quote(name) + "; it needs a plain name of its own");
    }
    try {
      TextFiles.replace(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(Words.reason(e), e);
    }
  }

  private static boolean isForStep(String name) {
    boolean engines =
        Stream.concat(NAMES.stream(), Stream.of(Journal.FILE, VALIDATION_RUNS))
            .anyMatch(name::equalsIgnoreCase);
    return name.matches("\\w[\\w.-]*") && (!engines || name.equals(Pages.FILE));
  }

  void writeWorkflow() {
    write(WORKFLOW, YamlWriter.document(ledger.workflow()));
  }

  void writeEmulator(EmulatorFile emulator) {
    write(EmulatorFile.FILE, emulator::write);
  }

  /** Removes the files that only a new fit can bring up to date. */
  void removeFitted() {
    List.of(EmulatorFile.FILE, Pages.FILE).forEach(this::remove);
    removeAnswer();
  }

  /** Removes the files that the goal's answer came with. */
  void removeAnswer() {
    if (ledger.published().entries().get(Answer.FILES) instanceof List<?> names) {
      names.stream().map(String::valueOf).filter(StudyFiles::isForStep).forEach(this::remove);
    }
  }

  void remove(String name) {
    try {
      Files.deleteIfExists(folder.resolve(name));
    } catch (IOException e) {
      throw EngineFault.unwritable(folder.resolve(name), e);
    }
  }

  /** Writes the tables of runs and the summary, and returns the summary. */
  Summary writeProgress() {
    write(RUNS, table(run -> run.purpose() != Run.Purpose.VALIDATION));
    if (ledger.ended().stream().anyMatch(run -> run.purpose() == Run.Purpose.VALIDATION)) {
      write(VALIDATION_RUNS, table(run -> run.purpose() == Run.Purpose.VALIDATION));
    }
    if (problem.goal().hasFront()) {
      Set<Integer> front =
          Front.of(problem, RunRecord.views(ledger.fitted(), problem.domain())).runs().stream()
              .map(Run::id)
              .collect(Collectors.toSet());
      write(Front.FILE, table(run -> front.contains(run.id())));
    }
    Summary summary = Summary.of(folder, ledger, problem, ledger.status());
    write(SUMMARY, Json.pretty(summary.tree()));
    return summary;
  }

  private Consumer<Consumer<String>> table(Predicate<RunRecord> wanted) {
    return parts -> table(wanted, parts);
  }

  private void table(Predicate<RunRecord> wanted, Consumer<String> parts) {
    OutputColumns outputs = new OutputColumns(problem.outputs(), ledger.grids());
    Csv csv = new Csv().texts(List.of("_run", "_level", "_status", "_cost"));
    csv.texts(RunTable.inputNames(problem))
        .texts(outputs.headings())
        .text("_seconds")
        .text("_message")
        .endRow();
    for (RunRecord run : ledger.runs()) {
      if (run.status() != Run.Status.PENDING && wanted.test(run)) {
        csv.numbers(run.id())
            .text(problem.levels().get(run.level()).name())
            .text(run.excluded() ? "excluded" : run.status() == Run.Status.OK ? "ok" : "failed");
        csv.numbers(run.cost()).inputs(problem.domain(), run.inputs());
        outputs.add(csv, run.recorded(), run.curves());
        csv.numbers(run.seconds()).text(Words.printable(run.message())).endRow();
        parts.accept(csv.take());
      }
    }
    parts.accept(csv.take());
  }

  private void write(String name, String text) {
    write(name, parts -> parts.accept(text));
  }

  private void write(String name, Consumer<Consumer<String>> text) {
    try {
      TextFiles.replace(folder.resolve(name), text);
    } catch (IOException e) {
      throw EngineFault.unwritable(folder.resolve(name), e);
    }
  }
}
