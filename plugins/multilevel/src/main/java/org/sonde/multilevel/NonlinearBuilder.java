package org.sonde.multilevel;

import java.util.random.RandomGenerator;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.kriging.process.Settings;

/** Fits y = g(x, below), as one process with the level below for one more input. */
record NonlinearBuilder(Settings settings) implements StoreyBuilder {
  @Override
  public Parameters fit(Pairs pairs, Parameters previous, RandomGenerator random) {
    return process().fit(lifted(pairs), previous, random);
  }

  @Override
  public Storey condition(Pairs pairs, Parameters parameters) {
    return new NonlinearStorey(
        part(lifted(pairs), parameters), NonlinearStorey.Scale.of(pairs.below()));
  }

  private static Observations lifted(Pairs pairs) {
    Observations runs = pairs.runs();
    double[][] points = NonlinearStorey.Scale.of(pairs.below()).lift(runs.points(), pairs.below());
    return new Observations(runs.output(), points, runs.levels(), runs.values());
  }
}
