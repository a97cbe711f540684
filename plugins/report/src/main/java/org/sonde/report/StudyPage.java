package org.sonde.report;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.step.Study;

/**
 * Gathers what the page about a study shows. A part that cannot be made is left out, with a note.
 */
final class StudyPage {
  private static final int MOST_OUTPUTS = 12;
  private static final int SURVEY_POINTS = 1024;

  private static final int MOST_PREDICTIONS = 40_000;
  private static final int FEW_PREDICTIONS = 12_000;

  /** What the slices may take, in allowances for the curve. */
  private static final double SLICE_TIME = 2;

  private final Report report;
  private final Study study;
  private final Problem problem;
  private final Entry summary;
  private final Duration allowance;
  private final List<Run> runs;
  private final List<Run> truth;
  private final Notes notes = new Notes();
  private final Map<String, Finding> findings = new LinkedHashMap<>();
  private double nanosPerPrediction;

  StudyPage(Report report, Study study, Entry summary, Duration allowance) {
    this.report = report;
    this.study = study;
    this.summary = summary;
    this.allowance = allowance;
    problem = study.problem();
    runs =
        study.runs().stream()
            .filter(
                run ->
                    run.status() != Run.Status.PENDING && run.purpose() != Run.Purpose.VALIDATION)
            .toList();
    summary.at("warnings").items().stream()
        .map(Entry::text)
        .filter(warning -> !warning.startsWith(Report.NOT_WRITTEN))
        .forEach(notes::add);
    truth = truth();
  }

  String html(String status) {
    List<String> outputs =
        Stream.of(
                Stream.of(problem.goal().output()),
                problem.goal().constraints().stream().map(Goal.Constraint::output),
                problem.outputs().stream())
            .flatMap(names -> names)
            .distinct()
            .limit(MOST_OUTPUTS)
            .toList();
    if (outputs.size() < problem.outputs().size()) {
      notes.add(
          "This page draws the first "
              + MOST_OUTPUTS
              + " of "
              + problem.outputs().size()
              + " outputs.");
    }
    examine(outputs);
    Optional<Run> best =
        runs.stream()
            .filter(run -> run.id() == summary.at("best", "run").number().orElse(0))
            .findFirst();
    Answer answer =
        notes
            .attempt("answer", () -> answer(best))
            .orElse(Answer.none("There is no answer yet.", "See the notes."));
    if (!status.equals("done")) {
      answer =
          answer.doubted(
              ("The study has not finished: it is "
                      + status.replace("failed", "stopped by a failure")
                      + ". "
                      + summary.at("message").text())
                  .strip());
    }

    int predictions =
        (int)
            Math.min(
                MOST_PREDICTIONS,
                SLICE_TIME
                    * Math.max(2e8, (double) allowance.toNanos())
                    / nanosPerPrediction
                    * outputs.size());
    Optional<Sliders> sliders =
        findings.values().stream()
            .findFirst()
            .flatMap(
                first ->
                    notes.attempt(
                        "emulator's plots",
                        () ->
                            new Sliders(
                                problem.domain(),
                                Viewpoint.start(problem, best, first.survey()),
                                Viewpoint.ranked(first),
                                predictions < FEW_PREDICTIONS * outputs.size() / 2)));
    RunListing listing = new RunListing(problem, runs);
    Map<String, @Nullable Object> data = Facts.of(problem, summary);
    OutputPlots plots =
        new OutputPlots(
            problem,
            sliders,
            predictions / outputs.size(),
            new History(study, report.surrogate(), runs, truth),
            allowance.dividedBy(outputs.size()),
            notes);
    data.put("outputs", outputs.stream().map(name -> output(name, plots)).toList());
    data.put("sliders", sliders.map(Sliders::data).orElse(null));
    data.put(
        "runs",
        listing.plotted(
            sliders
                .map(
                    each ->
                        IntStream.range(0, Math.min(2, each.size())).mapToObj(each::input).toList())
                .orElse(List.of()),
            outputs));
    data.put("records", problem.goal().optimises() ? listing.records() : List.of());
    data.put("failures", listing.failures());
    return Html.page(
        summary.at("name").text(),
        Facts.line(problem, summary, status),
        answer,
        notes.all(),
        data,
        List.of("progress.js", "contours.js", "emulator.js", "checks.js", "study.js"));
  }

  private void examine(List<String> outputs) {
    Map<String, Posterior> posteriors =
        notes.attempt("emulator", () -> study.posteriors(report.surrogate(), 1)).orElse(Map.of());
    double[][] points = problem.domain().spread(SURVEY_POINTS, study.random("report"));
    for (String output : outputs) {
      Optional.ofNullable(posteriors.get(output))
          .flatMap(
              posterior ->
                  notes.attempt(
                      "emulator of " + output,
                      () -> {
                        posterior.warnings().forEach(notes::add);
                        Evidence evidence = Evidence.of(posterior, problem.topLevel(), truth);
                        Survey survey = Survey.of(posterior, points);
                        nanosPerPrediction += Slices.pace(posterior, points);
                        return new Finding(posterior, evidence, survey);
                      }))
          .ifPresent(finding -> findings.put(output, finding));
    }
  }

  private Answer answer(Optional<Run> best) {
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

  private Map<String, @Nullable Object> output(String name, OutputPlots plots) {
    Map<String, @Nullable Object> data =
        Entry.map(
            "name",
            name,
            "sensitivity",
            summary.at("sensitivity", name).value(),
            "contribution",
            summary.at("contribution", name).value());
    Optional.ofNullable(findings.get(name)).map(plots::of).ifPresent(data::putAll);
    return data;
  }

  /** The validation runs, or else the table that a step validates against. */
  private List<Run> truth() {
    List<Run> fresh =
        study.runs().stream()
            .filter(run -> run.purpose() == Run.Purpose.VALIDATION && run.status() == Run.Status.OK)
            .toList();
    return !fresh.isEmpty()
        ? fresh
        : summary.at("workflow", "pipeline").items().stream()
            .map(step -> step.at("against").text())
            .filter(table -> !table.isEmpty())
            .reduce((earlier, later) -> later)
            .flatMap(
                table -> notes.attempt("table of true values", () -> report.tables().apply(table)))
            .orElse(List.of());
  }
}
