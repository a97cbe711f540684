package org.sonde.report;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.sonde.analysis.Assessment;
import org.sonde.analysis.Phrases;
import org.sonde.api.goal.ErrorEstimate;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.goal.Verdict;
import org.sonde.api.model.CurvePosterior;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.step.Finding;
import org.sonde.api.step.Study;

/**
 * Gathers what the page about a study shows. A part that cannot be made is left out, with a note.
 */
final class StudyPage {
  private static final int MOST_PREDICTIONS = 40_000;

  /** With fewer predictions than this for each output, the sliders get half their stops. */
  private static final int FEW_PREDICTIONS = 6_000;

  /** What the slices may take, in allowances for the curve. */
  private static final double SLICE_TIME = 2;

  private static final double LEAST_ALLOWANCE_NANOS = 2e8;

  private static final int MOST_NAMED = 30;

  private final Problem problem;
  private final Entry summary;
  private final Duration allowance;
  private final List<Run> runs;
  private final Optional<Run> best;
  private final Notes notes = new Notes();
  private final List<String> outputs;
  private final Map<String, OutputView> views;
  private final Map<String, Object> findings;
  private final StudyGoal goal;
  private final Assessment results;
  private final History history;

  StudyPage(Report report, Study study, Entry summary, Duration allowance) {
    this.summary = summary;
    this.allowance = allowance;
    problem = study.problem();
    goal = report.goal();
    runs = Assessment.fittedRuns(study);
    double bestId = summary.at("best", "run").number().orElse(0);
    best = runs.stream().filter(run -> run.id() == bestId).findFirst();
    summary.at("warnings").items().stream()
        .map(Entry::text)
        .filter(warning -> !warning.startsWith(Report.NOT_WRITTEN))
        .forEach(notes::add);
    noteRuns("You excluded %s from every fit and answer: %s.", summary.at("excluded"));
    noteRuns("You corrected %s: %s.", summary.at("corrected"));
    DrawnOutputs drawn = DrawnOutputs.of(report, study, notes);
    outputs = drawn.outputs();
    views = drawn.views();
    results = drawn.results();
    findings = study.summary();
    history = new History(study, goal, report.surrogate(), runs, drawn.trueRuns());
  }

  String html(String status) {
    Verdict answer =
        notes
            .attempt("answer", this::verdict)
            .orElse(Verdict.none("There is no answer yet.", "See the notes."));
    if (!status.equals("done")) {
      String state = status.replace("failed", "stopped by a failure");
      String message = summary.at("message").text();
      answer =
          answer.doubted(
              "The study has not finished: it is %s. %s".formatted(state, message).strip());
    }
    List<List<String>> errors = notes.attempt("errors", this::errors).orElse(List.of());
    // Making the data adds notes, so it comes first.
    Fields data = data();
    return Html.page(
        summary.at("name").text(),
        Facts.line(problem, summary, status),
        answer,
        errors,
        notes.all(),
        data,
        List.of("progress.js", "contours.js", "emulator.js", "checks.js", "curves.js", "study.js"));
  }

  private void noteRuns(String sentence, Entry ids) {
    List<String> numbers = ids.items().stream().map(Entry::text).toList();
    if (!numbers.isEmpty()) {
      String first = String.join(", ", numbers.subList(0, Math.min(MOST_NAMED, numbers.size())));
      notes.add(
          sentence.formatted(
              Phrases.count(numbers.size(), "run"),
              numbers.size() > MOST_NAMED ? first + " and more" : first));
    }
  }

  /** The journalled one, so that the page and the terminal agree; else the goal is asked. */
  private Verdict verdict() {
    Verdict verdict = Verdict.FINDING.in(findings).orElseGet(() -> results.answer(goal).verdict());
    String output = problem.goal().output();
    Influence influence = Influence.FINDING.eachIn(findings).get(output);
    return influence == null ? verdict : influence.addedTo(verdict, output);
  }

  /** The table of errors, from the journal too where it has them. */
  private List<List<String>> errors() {
    Map<String, ErrorEstimate> stated =
        findings.containsKey(ErrorEstimate.FINDING.key())
            ? ErrorEstimate.FINDING.eachIn(findings)
            : results.errors();
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Emulator of", "Typical error (RMSE)", "Likely", "Of its spread", "Grade"));
    for (String output : outputs) {
      ErrorEstimate error = stated.get(output);
      if (error != null) {
        rows.add(
            List.of(
                output,
                problem.output(output).withUnit(Phrases.number(error.rmse(), 2)),
                Phrases.number(error.interval().get(0), 2)
                    + " to "
                    + Phrases.number(error.interval().get(1), 2),
                error.relative().isPresent()
                    ? Phrases.percent(error.relative().getAsDouble())
                    : "–",
                error.grade().name().toLowerCase(Locale.ROOT)));
      }
    }
    return rows;
  }

  private Fields data() {
    int predictions = predictionsPerOutput();
    Optional<Sliders> sliders =
        views.values().stream()
            .findFirst()
            .flatMap(first -> notes.attempt("emulator's plots", () -> sliders(first, predictions)));
    OutputPlots plots =
        new OutputPlots(
            problem, sliders, predictions, history, allowance.dividedBy(outputs.size()), notes);
    RunListing listing = new RunListing(runs.stream().filter(run -> !run.excluded()).toList());
    return Facts.of(problem, summary)
        .with("outputs", outputs.stream().map(name -> output(name, plots)).toList())
        .with("sliders", sliders.map(Sliders::data).orElse(null))
        .with("runs", listing.plotted(sliders.map(Sliders::mapInputs).orElse(List.of()), outputs))
        .with(
            "sections",
            notes
                .attempt("goal's own plots", () -> goal.sections(results))
                .orElse(List.of())
                .stream()
                .map(Finding::plain)
                .toList())
        .with("failures", listing.failures());
  }

  /** As many as the slices have time for. */
  private int predictionsPerOutput() {
    double nanosForAllOutputs = views.values().stream().mapToDouble(Slices::pace).sum();
    double nanos = SLICE_TIME * Math.max(LEAST_ALLOWANCE_NANOS, (double) allowance.toNanos());
    return (int) Math.min((double) MOST_PREDICTIONS / outputs.size(), nanos / nanosForAllOutputs);
  }

  private Sliders sliders(OutputView first, int predictions) {
    double[] start = SliceOrigin.start(problem, best, first.sample());
    return new Sliders(
        problem.domain(),
        start,
        SliceOrigin.ranked(problem.domain(), first, problem.goal().contour()),
        predictions < FEW_PREDICTIONS);
  }

  private Fields output(String name, OutputPlots plots) {
    Fields data =
        new Fields()
            .with("name", name)
            .with("unit", problem.output(name).unit())
            .with("sensitivity", summary.at("sensitivity", name).value())
            .with("contribution", summary.at("contribution", name).value());
    Optional.ofNullable(views.get(name)).ifPresent(view -> plots.addTo(data, view));
    Optional.ofNullable(results.posteriors().get(name))
        .flatMap(CurvePosterior::of)
        .flatMap(
            curve ->
                notes.attempt(
                    "plots of " + name,
                    () ->
                        new CurvePlots(results, curve, name)
                            .data(
                                summary.at(
                                    "sensitivity",
                                    name,
                                    problem.domain().independent() ? "total" : "shapley"))))
        .ifPresent(curve -> data.with("curve", curve));
    return data;
  }
}
