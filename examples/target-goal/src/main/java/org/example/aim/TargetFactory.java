package org.example.aim;

import java.util.Map;
import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.goal.StudyGoal;

/** Declares the goal {@code target}. */
@Extension
public final class TargetFactory implements StudyGoal.Factory<TargetFactory.Options> {
  /** The options of {@code target}. */
  public record Options(
      @Option("The output; by default the first.") String output,
      @Option("The value that it should hit.") double value,
      @Option(value = "How near is near enough.", fallback = "0.01", positive = true)
          double within) {}

  @Override
  public String name() {
    return "target";
  }

  @Override
  public String summary() {
    return "The inputs at which an output hits a value.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Map<String, Object> defaults(Setup setup) {
    return Map.of("output", setup.problem().outputs().get(0));
  }

  @Override
  public StudyGoal create(Options options, Setup setup) {
    if (!setup.problem().outputs().contains(options.output())) {
      setup.reject("output", "choose one of " + setup.problem().outputs());
    }
    return new Target(setup.problem(), options.output(), options.value(), options.within());
  }
}
