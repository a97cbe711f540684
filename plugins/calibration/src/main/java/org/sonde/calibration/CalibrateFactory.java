package org.sonde.calibration;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.pf4j.Extension;
import org.sonde.api.BadInputException;
import org.sonde.api.Either;
import org.sonde.api.Option;
import org.sonde.api.OptionException;
import org.sonde.api.Readings;
import org.sonde.api.Setup;
import org.sonde.api.goal.StudyGoal;

/** Declares the goal {@code calibrate}. */
@Extension
public final class CalibrateFactory implements StudyGoal.Factory<CalibrateFactory.Options> {
  /** The options of {@code calibrate}. */
  public record Options(
      @Option(
              "The measurements: a table, or a list of its rows. Each has output and value, and may have sd, at and known inputs.")
          Either<Path, List<Map<String, Object>>> to,
      @Option(
              value =
                  "Whether reality may differ smoothly from the simulator, whatever its inputs.",
              fallback = "false")
          boolean discrepancy) {}

  private final Readings readings;

  @Inject
  public CalibrateFactory(Readings readings) {
    this.readings = readings;
  }

  @Override
  public String name() {
    return "calibrate";
  }

  @Override
  public String summary() {
    return "The inputs at which the simulator matches measurements, as a posterior distribution.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public StudyGoal create(Options options, Setup setup) {
    if (setup.problem().domain().hasEqualities()) {
      throw new OptionException(
          "",
          "an equality in the region leaves the inputs no prior density; remove an input, and have the simulator work it out from the others");
    }
    MeasurementReader reader = new MeasurementReader(setup);
    try {
      options.to().first().ifPresent(file -> reader.read(file, readings));
      options.to().second().ifPresent(reader::read);
      Experiment experiment = reader.experiment(options.discrepancy());
      Prior prior = new Prior(experiment);
      prior.draw(prior.dimension(), new SplittableRandom(0));
      return new Calibrate(setup.problem(), experiment, reader.rows());
    } catch (BadInputException fault) {
      throw new OptionException("to", String.valueOf(fault.getMessage()));
    }
  }
}
