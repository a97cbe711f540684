package org.sonde.report;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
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
  private final Map<String, Finding> findings;
  private final History history;

  StudyPage(Report report, Study study, Entry summary, Duration allowance) {
    this.summary = summary;
    this.allowance = allowance;
    problem = study.problem();
    runs =
        study.runs().stream()
            .filter(run -> run.status() != Run.Status.PENDING)
            .filter(run -> run.purpose() != Run.Purpose.VALIDATION)
            .toList();
    double bestId = summary.at("best", "run").number().orElse(0);
    best = runs.stream().filter(run -> run.id() == bestId).findFirst();
    summary.at("warnings").items().stream()
        .map(Entry::text)
        .filter(warning -> !warning.startsWith(Report.NOT_WRITTEN))
        .forEach(notes::add);
    noteRuns("You excluded %s from every fit and answer: %s.", summary.at("excluded"));
    noteRuns("You corrected %s: %s.", summary.at("corrected"));
    Examination examination = Examination.of(report, study, summary, notes);
    outputs = examination.outputs();
    findings = examination.findings();
    history = new History(study, report.surrogate(), runs, examination.trueRuns());
  }

  String html(String status) {
    Answer answer =
        notes
            .attempt("answer", this::answer)
            .orElse(Answer.none("There is no answer yet.", "See the notes."));
    if (!status.equals("done")) {
      String state = status.replace("failed", "stopped by a failure");
      String message = summary.at("message").text();
      answer =
          answer.doubted(
              "The study has not finished: it is %s. %s".formatted(state, message).strip());
    }
    // Making the data adds notes, so it comes first.
    Fields data = data();
    return Html.page(
        summary.at("name").text(),
        Facts.line(problem, summary, status),
        answer,
        notes.all(),
        data,
        List.of("progress.js", "contours.js", "emulator.js", "checks.js", "study.js"));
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

  private Answer answer() {
    Goal goal = problem.goal();
    Finding target = findings.get(goal.output());
    if (goal.optimises()) {
      return OptimumAnswer.of(problem, runs, best, findings);
    } else if (findings.isEmpty() || (target == null && goal.threshold().isPresent())) {
      return Answer.none(
          "There is no emulator yet.",
          runs.isEmpty() ? "No run has ended." : "The runs so far do not give one.");
    }
    return target != null && goal.threshold().isPresent()
        ? ExcursionAnswer.of(target, goal.threshold().getAsDouble(), summary)
        : EmulationAnswer.of(List.copyOf(findings.values()), summary);
  }

  private Fields data() {
    int predictions = predictionsPerOutput();
    Optional<Sliders> sliders =
        findings.values().stream()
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
            "records",
            problem.goal().optimises() ? new Contenders(problem, runs).records() : List.of())
        .with("failures", listing.failures());
  }

  /** As many as the slices have time for. */
  private int predictionsPerOutput() {
    double nanosForAllOutputs = findings.values().stream().mapToDouble(Slices::pace).sum();
    double nanos = SLICE_TIME * Math.max(LEAST_ALLOWANCE_NANOS, (double) allowance.toNanos());
    return (int) Math.min((double) MOST_PREDICTIONS / outputs.size(), nanos / nanosForAllOutputs);
  }

  private Sliders sliders(Finding first, int predictions) {
    double[] start = Viewpoint.start(problem, best, first.survey());
    return new Sliders(
        problem.domain(), start, Viewpoint.ranked(first), predictions < FEW_PREDICTIONS);
  }

  private Fields output(String name, OutputPlots plots) {
    Fields data =
        new Fields()
            .with("name", name)
            .with("sensitivity", summary.at("sensitivity", name).value())
            .with("contribution", summary.at("contribution", name).value());
    Optional.ofNullable(findings.get(name)).ifPresent(finding -> plots.addTo(data, finding));
    return data;
  }
}
