package org.sonde.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.sonde.api.goal.Answer;
import org.sonde.api.goal.ErrorEstimate;
import org.sonde.api.goal.Grade;
import org.sonde.api.goal.Results;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.goal.Verdict;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.step.Finding;
import org.sonde.engine.study.Observer;
import org.sonde.engine.study.Pages;
import org.sonde.engine.study.Summary;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.Words;
import org.sonde.engine.workflow.Workflow;

/** What goals promise. */
final class GoalChecks {
  /** The entries of the summary that are the engine's or the shipped steps'. */
  private static final Set<String> TAKEN =
      Set.of(
          "name",
          "status",
          "message",
          "runs",
          "cost",
          "budget",
          "levels",
          "best",
          "seconds",
          "pending",
          "failures",
          "excluded",
          "corrected",
          "warnings",
          "provenance",
          "validation",
          "error",
          "verdict",
          "design",
          "contribution",
          "sensitivity");

  private record Given(Problem problem, List<Run> runs, Map<String, Posterior> posteriors)
      implements Results {
    @Override
    public Map<String, ErrorEstimate> errors() {
      return Map.of();
    }

    @Override
    public RandomGenerator random(String purpose) {
      return Trial.random();
    }
  }

  private GoalChecks() {}

  static void needs(Trial trial) {
    Workflow workflow = trial.load();
    Goal needs = workflow.goal().needs();
    assertThat(workflow.problem().outputs()).contains(needs.output()).containsAll(needs.required());
    assertThat(needs.interests()).allMatch(interest -> interest.lower() <= interest.upper());
    assertThat(trial.load().goal().needs()).as("what a new instance needs").isEqualTo(needs);
  }

  /** No runs, one, constant values, and enough. */
  static void answers(Trial trial) {
    assertThat(answer(trial, 0, Trial::wave).verdict().grade())
        .as("the grade of no runs")
        .isEqualTo(Grade.POOR);
    assertThat(answer(trial, 1, Trial::wave).verdict().grade())
        .as("the grade of one run")
        .isNotEqualTo(Grade.GOOD);
    answer(trial, 8, x -> 0.25);
    answer(trial, 16, Trial::wave);
  }

  /** Its default methods spend a budget, and its answer reaches the summary and the report. */
  static void reports(Trial trial) throws InterruptedException {
    Summary finished =
        trial.engine().run(trial.load(), trial.folder().resolve("reported"), Observer.SILENT);
    Verdict verdict =
        Verdict.FINDING.in(Summary.read(finished.folder()).tree().entries()).orElseThrow();
    assertThat(Pages.study(trial.engine(), finished.folder()))
        .contains("class=\"" + Words.kebab(verdict.grade().name()))
        .doesNotContain("This page lacks");
  }

  private static Answer answer(Trial trial, int count, ToDoubleFunction<double[]> function) {
    Workflow workflow = trial.load();
    MemoryStudy study = new MemoryStudy(workflow.problem(), function);
    study.importing(workflow.problem().topLevel(), trial.probes(count));
    Results results =
        new Given(workflow.problem(), study.runs(), study.posteriors(workflow.surrogate(), 1));
    StudyGoal goal = workflow.goal();
    Answer answer = goal.answer(results);
    Verdict verdict = answer.verdict();
    assertThat(verdict.headline())
        .as("the headline, a sentence")
        .endsWith(".")
        .doesNotContain("NaN");
    assertThat(verdict.reasons()).as("the reasons for the grade").isNotEmpty();
    assertThat(answer.entries().keySet())
        .as("its entries of the summary")
        .noneMatch(TAKEN::contains);
    assertThat(goal.summarise(results.runs()).keySet())
        .as("its entries of the summary")
        .noneMatch(TAKEN::contains);
    assertThat(Json.line(Finding.plain(trial.load().goal().answer(results))))
        .as("the answer of a new instance")
        .isEqualTo(Json.line(Finding.plain(answer)));
    assertThat(goal.sections(results)).allMatch(section -> !section.title().isBlank());
    results
        .posteriors()
        .forEach(
            (output, posterior) ->
                assertThat(
                        goal.columns(Map.of(output, posterior.predict(trial.probes(3)))).values())
                    .as("its columns for three rows")
                    .allMatch(column -> column.length == 3));
    return answer;
  }
}
