package org.sonde.process;

import java.util.List;
import org.pf4j.Extension;
import org.sonde.api.NoOptions;
import org.sonde.api.Setup;
import org.sonde.api.simulation.ManualSimulator;
import org.sonde.api.simulation.Simulator;

/** Declares the {@code manual} simulator. */
@Extension
public final class ManualFactory implements Simulator.Factory<NoOptions> {
  private static final class Manual implements ManualSimulator {
    @Override
    public List<String> outputs() {
      return List.of();
    }
  }

  @Override
  public String name() {
    return "manual";
  }

  @Override
  public String summary() {
    return "Runs that you carry out yourself: 'sonde ask' hands them out, and 'sonde tell' takes their results.";
  }

  @Override
  public Class<NoOptions> options() {
    return NoOptions.class;
  }

  @Override
  public Simulator create(NoOptions options, Setup setup) {
    return new Manual();
  }
}
