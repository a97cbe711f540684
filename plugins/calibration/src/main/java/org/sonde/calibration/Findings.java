package org.sonde.calibration;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.sonde.api.goal.Results;

/** What follows from a posterior, for the summary, the verdict and the report. */
record Findings(
    Inference inference,
    List<Marginal> marginals,
    GoodnessOfFit fit,
    double emulatorShare,
    Optional<BestRun> best) {

  static Findings of(Inference inference, Results results) {
    return new Findings(
        inference,
        Marginal.of(inference),
        GoodnessOfFit.of(inference),
        EmulatorShare.of(inference),
        BestRun.of(
            results.problem(),
            results.runs(),
            inference.likelihood().emulators(),
            inference.sds()));
  }

  Experiment experiment() {
    return inference.experiment();
  }

  List<String> undetermined() {
    return marginals.stream().filter(Marginal::undetermined).map(Marginal::name).toList();
  }

  /** By output, for those whose measurements do not all give one. */
  Map<String, Double> estimatedSds() {
    return byOutput(inference.sds(), row -> experiment().get(row).sd().isEmpty());
  }

  Map<String, Double> discrepancySds() {
    return byOutput(inference.discrepancySds(), row -> experiment().discrepancy());
  }

  private Map<String, Double> byOutput(double[] byRow, IntPredicate wanted) {
    Map<String, Double> values = new LinkedHashMap<>();
    experiment()
        .rowsByOutput()
        .forEach(
            (output, rows) ->
                Arrays.stream(rows)
                    .filter(wanted)
                    .limit(1)
                    .forEach(row -> values.put(output, byRow[row])));
    return values;
  }

  /** The summary's {@code calibration}. */
  Map<String, Object> entry() {
    Map<String, Object> inputs = new LinkedHashMap<>();
    marginals.forEach(marginal -> inputs.put(marginal.name(), marginal.entry()));
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("inputs", inputs);
    best.ifPresent(run -> entry.put("best", run.entry(experiment().domain())));
    entry.put("undetermined", undetermined());
    entry.put("noise", estimatedSds());
    entry.put("discrepancy", discrepancySds());
    entry.put("emulator-share", emulatorShare);
    entry.put("effective-draws", Math.round(inference.draws().effective()));
    return entry;
  }

  /** A row for each draw, and a column for each unknown input. */
  String table() {
    StringBuilder text = new StringBuilder();
    text.append(
        marginals.stream()
            .map(each -> cell(each.name()))
            .collect(Collectors.joining(",", "", "\n")));
    for (int i = 0; i < inference.points().length; i++) {
      int draw = i;
      text.append(
          marginals.stream()
              .map(each -> cell(each, each.values()[draw]))
              .collect(Collectors.joining(",", "", "\n")));
    }
    return text.toString();
  }

  private static String cell(Marginal marginal, double value) {
    String text = marginal.axis().text(value);
    return marginal.isChoice() ? cell(text) : text;
  }

  /** As in the engine's tables, an apostrophe keeps a spreadsheet from taking it for a formula. */
  private static String cell(String text) {
    String guarded = text.matches("(?s)'*\\s*[=+@-].*") ? "'" + text : text;
    return guarded.matches("[\\w.-]+") ? guarded : '"' + guarded.replace("\"", "\"\"") + '"';
  }
}
