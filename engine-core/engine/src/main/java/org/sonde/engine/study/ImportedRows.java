package org.sonde.engine.study;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sonde.api.problem.Curve;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Run;
import org.sonde.engine.journal.Events;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.Tree;

/** The rows of a workflow's {@code data}, matched with those that the study has imported. */
final class ImportedRows {
  /** The most values of curves in one event, since a line of the journal is built in memory. */
  private static final int MOST_VALUES = 200_000;

  private final List<Run> fresh = new ArrayList<>();
  private final Set<RunRecord> gone = new LinkedHashSet<>();
  private final List<RunRecord> remarked = new ArrayList<>();

  private final List<RunRecord> summaries = new ArrayList<>();
  private final Map<List<Object>, Deque<RunRecord>> imported = new HashMap<>();

  private final Map<RunRecord, Run> matched = new LinkedHashMap<>();
  private final List<String> columns;

  /** The columns that were read before too, by which a row is known. */
  private final List<String> shared;

  /**
   * Matches the rows.
   *
   * @param summaryRows those that the tables' reader skips, and that release 0.1.0 imported
   * @param before the outputs that the tables gave under the study's last workflow
   * @param columns those that they give now
   */
  ImportedRows(
      List<Run> rows,
      List<Run> summaryRows,
      Ledger ledger,
      List<String> before,
      List<String> columns) {
    this.columns = columns;
    this.shared = columns.stream().filter(before::contains).toList();
    // Of equal runs the excluded come last, so that they are the ones whose rows may go.
    Comparator<RunRecord> excludedLast =
        Comparator.comparing(RunRecord::excludedInTable).thenComparing(RunRecord::excluded);
    for (RunRecord run : ledger.runs().stream().sorted(excludedLast).toList()) {
      if (run.purpose() == Run.Purpose.IMPORTED) {
        gone.add(run);
        // A corrected run matches its row whether or not the table was corrected too.
        Stream.of(
                key(run.level(), run.firstInputs(), run.firstOutputs()),
                key(run.level(), run.inputs(), run.given()))
            .distinct()
            .forEach(key -> imported.computeIfAbsent(key, unused -> new ArrayDeque<>()).add(run));
      }
    }
    for (Run row : rows) {
      Optional<RunRecord> match = claim(row);
      match.filter(run -> run.excludedInTable() != row.excluded()).ifPresent(remarked::add);
      if (match.isEmpty()) {
        fresh.add(row);
      }
    }
    summaryRows.forEach(row -> claim(row).ifPresent(summaries::add));
  }

  /** One for each summary row that is still fitted as a run. */
  List<String> warnings() {
    return summaries.stream()
        .filter(run -> !run.excluded())
        .map(
            run ->
                "Run %s was imported from a summary row of a table, and is fitted as a run; leave it out with: sonde exclude STUDY %s"
                    .formatted(run.id(), run.id()))
        .toList();
  }

  /** The conflict, if a row is no longer there. An excluded one may go. */
  Optional<String> conflict(Domain domain) {
    return gone.stream()
        .filter(run -> !run.excluded())
        .findFirst()
        .map(
            run ->
                "data changed: the row imported as run %s, at %s, is gone or has other values; first give its new values with 'sonde tell --replace', or drop it with 'sonde exclude'"
                    .formatted(
                        run.id(), Json.line(List.copyOf(domain.shown(run.inputs()).values()))));
  }

  /** The events that give imported runs their values of the outputs that are read anew. */
  List<Tree> newColumns() {
    List<Tree> events = new ArrayList<>();
    matched.forEach(
        (run, row) -> {
          Map<String, Double> first = widened(run.firstOutputs(), row);
          if (first.equals(run.firstOutputs())) {
            return;
          } else if (!run.corrected()) {
            events.add(
                Events.withCurves(
                    Events.reread(run.id(), first, first.isEmpty() ? row.message() : ""),
                    row.curves()));
            return;
          }
          // The user's word outranks the table's, also that the run failed.
          Map<String, Double> given =
              run.given().isEmpty() ? new HashMap<>() : widened(run.given(), row);
          given.putAll(run.given());
          Map<String, Curve> curves = new LinkedHashMap<>(row.curves());
          curves
              .keySet()
              .removeIf(name -> run.given().containsKey(name) || !given.containsKey(name));
          events.add(
              Events.withCurves(Events.reread(run.id(), given, run.message(), first), curves));
        });
    return events;
  }

  private Map<String, Double> widened(Map<String, Double> values, Run row) {
    Map<String, Double> all = new LinkedHashMap<>(values);
    columns.stream()
        .filter(name -> !shared.contains(name))
        .forEach(name -> all.compute(name, (key, old) -> row.outputs().get(name)));
    return all;
  }

  /** The events that take in the new rows, and the rows whose {@code _status} has changed. */
  List<Tree> events(int firstId) {
    List<Tree> events = new ArrayList<>();
    int widest =
        fresh.stream()
            .mapToInt(
                row -> row.curves().values().stream().mapToInt(curve -> curve.grid().length).sum())
            .max()
            .orElse(0);
    int rows = Math.max(1, MOST_VALUES / Math.max(1, widest));
    for (int from = 0; from < fresh.size(); from += rows) {
      events.add(
          Events.imported(
              firstId + from, fresh.subList(from, Math.min(fresh.size(), from + rows)), columns));
    }
    for (boolean excluded : List.of(true, false)) {
      List<Integer> ids =
          remarked.stream()
              .filter(run -> run.excludedInTable() != excluded)
              .map(RunRecord::id)
              .toList();
      if (!ids.isEmpty()) {
        events.add(Events.excludedInTable(ids, excluded));
      }
    }
    return events;
  }

  /** The run that this row was imported as, which no other row can then claim. */
  private Optional<RunRecord> claim(Run row) {
    Deque<RunRecord> alike =
        imported.getOrDefault(
            key(row.site().level(), row.inputs(), row.outputs()), new ArrayDeque<>());
    RunRecord match;
    do {
      match = row.excluded() ? alike.pollLast() : alike.pollFirst();
    } while (match != null && !(sameCurves(match, row) && gone.remove(match)));
    Optional<RunRecord> claimed = Optional.ofNullable(match);
    claimed
        .filter(unused -> shared.size() < columns.size())
        .ifPresent(run -> matched.put(run, row));
    return claimed;
  }

  /** A key holds only a curve's mean. */
  private boolean sameCurves(RunRecord run, Run row) {
    return run.corrected()
        || shared.stream()
            .allMatch(name -> Objects.equals(run.givenCurves().get(name), row.curves().get(name)));
  }

  private List<Object> key(int level, double[] inputs, Map<String, Double> outputs) {
    return List.of(
        level,
        Json.line(inputs),
        shared.stream().map(name -> outputs.getOrDefault(name, Double.NaN)).toList());
  }
}
