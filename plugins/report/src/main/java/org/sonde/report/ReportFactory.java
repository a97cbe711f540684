package org.sonde.report;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.Readings;
import org.sonde.api.Setup;
import org.sonde.api.problem.Problem;
import org.sonde.api.step.Step;

/** The {@code report} step. */
@Extension
public final class ReportFactory implements Step.Factory<ReportFactory.Options> {
  /** The options of {@code report}. */
  public record Options(
      @Option(
              "How long to spend on the fits behind the curve against cost. By default a twentieth of the study's time, from 0.2 s to 20 s.")
          Optional<Duration> curveTime) {}

  private final Readings readings;

  @Inject
  public ReportFactory(Readings readings) {
    this.readings = readings;
  }

  @Override
  public String name() {
    return "report";
  }

  @Override
  public String summary() {
    return "Writes report.html: the answer, whether to trust it, and the plots behind it.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Step create(Options options, Setup setup) {
    Problem problem = setup.problem();
    Path folder = setup.folder();
    return new Report(
        setup.goal().orElseThrow(),
        setup.surrogate(),
        options.curveTime(),
        table -> readings.runs(folder.resolve(table), problem));
  }
}
