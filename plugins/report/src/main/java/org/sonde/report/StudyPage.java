package org.sonde.report;

import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Relaxed;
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
  private static final int TIMED_POINTS = 128;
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
  private final Set<String> notes = new LinkedHashSet<>();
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
        attempt("answer", () -> answer(best))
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
                    attempt(
                        "emulator's plots",
                        () ->
                            new Sliders(
                                problem.domain(),
                                Viewpoint.start(problem, best, first.survey()),
                                Viewpoint.ranked(first),
                                predictions < FEW_PREDICTIONS * outputs.size() / 2)));
    RunListing listing = new RunListing(problem, runs);
    Map<String, @Nullable Object> data = Facts.of(problem, summary);
    data.put(
        "outputs",
        outputs.stream().map(name -> output(name, sliders, predictions / outputs.size())).toList());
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
        notes,
        data,
        List.of("progress.js", "contours.js", "emulator.js", "checks.js", "study.js"));
  }

  private void examine(List<String> outputs) {
    Map<String, Posterior> posteriors =
        attempt("emulator", () -> study.posteriors(report.surrogate(), 1)).orElse(Map.of());
    double[][] points = problem.domain().spread(SURVEY_POINTS, study.random("report"));
    for (String output : outputs) {
      Optional.ofNullable(posteriors.get(output))
          .flatMap(
              posterior ->
                  attempt(
                      "emulator of " + output,
                      () -> {
                        posterior.warnings().stream()
                            .filter(
                                warning -> notes.stream().noneMatch(note -> note.endsWith(warning)))
                            .toList()
                            .forEach(notes::add);
                        Evidence evidence = Evidence.of(posterior, problem.topLevel(), truth);
                        Survey survey = Survey.of(posterior, points);
                        nanosPerPrediction +=
                            pace(
                                posterior,
                                Arrays.copyOf(points, Math.min(points.length, TIMED_POINTS)));
                        return new Finding(posterior, evidence, survey);
                      }))
          .ifPresent(finding -> findings.put(output, finding));
    }
  }

  /** The best of a few tries, since one may meet the compiler or a busy machine. */
  private static double pace(Posterior posterior, double[][] points) {
    return IntStream.range(0, 3)
        .mapToDouble(
            attempt -> {
              long began = System.nanoTime();
              posterior.predict(points);
              return (double) (System.nanoTime() - began) / points.length;
            })
        .min()
        .orElseThrow();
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

  private Map<String, @Nullable Object> output(
      String name, Optional<Sliders> sliders, int predictions) {
    Map<String, @Nullable Object> data =
        Entry.map(
            "name",
            name,
            "sensitivity",
            summary.at("sensitivity", name).value(),
            "contribution",
            summary.at("contribution", name).value());
    Finding finding = findings.get(name);
    if (finding != null) {
      data.put("evidence", finding.evidence().size() == 0 ? null : finding.evidence().data());
      data.put(
          "slices",
          sliders
              .flatMap(
                  each ->
                      attempt(
                          "plots of " + name,
                          () ->
                              new Slices(problem.domain(), each, finding.posterior())
                                  .data(predictions)))
              .orElse(null));
      boolean target = name.equals(problem.goal().output());
      if (problem.goal().kind() == Goal.Kind.EMULATE || (target && !problem.goal().optimises())) {
        data.put(
            "history",
            attempt(
                    "curve against cost",
                    () ->
                        new History(study, report.surrogate(), runs, truth)
                            .of(finding, allowance.dividedBy(findings.size())))
                .orElse(null));
      }
      if (finding.posterior() instanceof Relaxed relaxed) {
        data.put("relaxed", attempt("relaxed values", () -> relaxedPairs(relaxed)).orElse(null));
      }
    }
    return data;
  }

  private List<double[]> relaxedPairs(Relaxed posterior) {
    Observations own = posterior.observations().atLevel(problem.topLevel());
    double[] raw = own.values();
    double[] means = posterior.means(own.points());
    return Arrays.stream(raw).noneMatch(posterior::relaxes)
        ? List.of()
        : Thinning.of(raw.length)
            .mapToObj(i -> new double[] {raw[i], means[i], posterior.relaxes(raw[i]) ? 1 : 0})
            .toList();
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
            .flatMap(table -> attempt("table of true values", () -> report.tables().apply(table)))
            .orElse(List.of());
  }

  private <T> Optional<T> attempt(String part, Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (RuntimeException fault) {
      notes.add(
          "This page lacks the "
              + part
              + ": "
              + Objects.requireNonNullElse(fault.getMessage(), fault.toString()));
      return Optional.empty();
    }
  }
}
