package org.sonde.report;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Run;
import org.sonde.api.step.Action;
import org.sonde.api.step.Reporter;
import org.sonde.api.step.Study;

/**
 * Draws the pages.
 *
 * @param tables reads a table of true values that the workflow names
 */
record Report(
    StudyGoal goal,
    Surrogate surrogate,
    Optional<Duration> curveTime,
    Function<Path, List<Run>> tables)
    implements Reporter {
  static final String NOT_WRITTEN = "The report could not be written: ";

  private static final double SHARE_OF_STUDY = 0.05;
  private static final double LEAST_SECONDS = 0.2;
  private static final double LEAST_SECONDS_ON_DEMAND = 3;
  private static final double MOST_SECONDS = 20;

  @Override
  public Action next(Study study) {
    try {
      Entry summary = new Entry(study.summary());
      boolean last = study.step() >= summary.at("workflow", "pipeline").items().size() - 1;
      study.write("report.html", draw(study, summary, last ? "done" : "running", LEAST_SECONDS));
    } catch (RuntimeException | OutOfMemoryError fault) {
      // The runs are paid for and the emulator stands, so an extra must not fail the study.
      study.warn(NOT_WRITTEN + fault.getMessage() + ". 'sonde report' tries again.");
    }
    return new Action.Done("");
  }

  @Override
  public boolean simulates() {
    return false;
  }

  @Override
  public String page(Study study) {
    Entry summary = new Entry(study.summary());
    return draw(study, summary, summary.at("status").text(), LEAST_SECONDS_ON_DEMAND);
  }

  @Override
  public String comparison(Map<String, Object> results) {
    return ComparisonPage.of(new Entry(results));
  }

  private String draw(Study study, Entry summary, String status, double leastSeconds) {
    double elapsed = summary.at("seconds", "elapsed").number().orElse(0);
    double seconds = Math.min(MOST_SECONDS, Math.max(leastSeconds, SHARE_OF_STUDY * elapsed));
    Duration allowance = curveTime.orElse(Duration.ofMillis((long) (1000 * seconds)));
    return new StudyPage(this, study, summary, allowance).html(status);
  }
}
