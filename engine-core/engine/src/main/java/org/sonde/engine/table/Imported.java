package org.sonde.engine.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sonde.api.BadInputException;
import org.sonde.api.Either;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.engine.domain.LogScale;

/**
 * What a table of finished runs holds.
 *
 * @param summaries the rows that were skipped, though they can be read as runs
 * @param warnings a sentence for each row that was skipped or is suspected
 * @param misfits for each table, the fault of its first value that a log scale cannot hold
 */
public record Imported(
    List<Run> runs, List<Run> summaries, List<String> warnings, List<String> misfits) {
  /** A row's fault waits until the row is known not to be a summary. */
  private record Line(long number, SummaryRows.Row cells, Either<Run, BadInputException> run) {}

  /** Reads the table, without the rows that sum up the others. */
  public static Imported from(Path file, Problem problem) {
    Imported table =
        new Imported(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    List<Line> lines = lines(file, problem, table.warnings);
    Map<Integer, SummaryRows.Finding> findings =
        SummaryRows.among(lines.stream().map(Line::cells).toList(), problem.domain().dimension());
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      Optional<SummaryRows.Finding> finding = Optional.ofNullable(findings.get(i));
      finding.ifPresent(found -> table.warnings.add(warning(file, line.number(), found)));
      if (finding.filter(SummaryRows.Finding::certain).isPresent()) {
        line.run().first().ifPresent(table.summaries::add);
      } else {
        Run run = line.run().first().orElseThrow(() -> line.run().second().orElseThrow());
        table.runs.add(numbered(run, table.runs.size() + 1));
        LogScale.objection(problem.declarations(), LogScale.least(run.outputs(), run.curves()))
            .filter(unused -> !run.excluded() && table.misfits.isEmpty())
            .ifPresent(
                objection -> table.misfits.add(file + ":" + line.number() + ": " + objection));
      }
    }
    if (table.runs.isEmpty()) {
      throw new BadInputException(file + ": the table holds only summary rows, and no run");
    }
    return table;
  }

  /** The tables one after another. */
  public static Imported join(List<Imported> tables) {
    return new Imported(
        tables.stream().flatMap(table -> table.runs.stream()).toList(),
        tables.stream().flatMap(table -> table.summaries.stream()).toList(),
        tables.stream().flatMap(table -> table.warnings.stream()).toList(),
        tables.stream().flatMap(table -> table.misfits.stream()).toList());
  }

  private static List<Line> lines(Path file, Problem problem, List<String> warnings) {
    try (RunTable rows = new RunTable(file, problem)) {
      Table table = rows.table();
      rows.requireInputs();
      rows.requireOutputUnits();
      table.requireAny(problem.simulated());
      List<Line> lines = new ArrayList<>();
      while (table.next()) {
        if (lines.size() == RunTable.MOST_RUNS) {
          throw table.fault("a table may hold at most " + RunTable.MOST_RUNS + " runs");
        }
        SummaryRows.Row cells =
            new SummaryRows.Row(
                rows.anyValues(),
                rows.otherWords(),
                !table.text("_status").isEmpty() && Double.isNaN(table.anyNumber("_status")));
        try {
          lines.add(new Line(table.line(), cells, Either.ofFirst(rows.run(lines.size() + 1))));
        } catch (BadInputException fault) {
          lines.add(new Line(table.line(), cells, Either.ofSecond(fault)));
        }
      }
      if (lines.isEmpty()) {
        throw table.fault("the table has a header but no rows");
      }
      warnings.addAll(rows.ignoredColumns());
      return lines;
    }
  }

  private static String warning(Path file, long line, SummaryRows.Finding finding) {
    return "line "
        + line
        + " of "
        + file.getFileName()
        + " "
        + finding.reason()
        + (finding.certain()
            ? ", so it was skipped as a summary row."
            : ", but was read as a run. If it is a summary row, remove it before the study starts, or use 'sonde exclude'.")
        + " To mark a row as a run, give it the _status ok.";
  }

  private static Run numbered(Run run, int id) {
    return new Run(
        id,
        run.step(),
        run.purpose(),
        run.site(),
        run.inputs(),
        run.status(),
        run.outputs(),
        run.cost(),
        run.seconds(),
        run.message(),
        run.excluded(),
        run.curves());
  }
}
