package org.sonde.multilevel;

import java.util.random.RandomGenerator;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.kriging.process.Settings;

/** Fits y = g(x, below), as one process with the level below for one more input. */
record NonlinearLevelFitter(Settings settings) implements LevelFitter {
  @Override
  public Parameters fit(Pairs pairs, Parameters previous, RandomGenerator random) {
    return process().fit(lifted(pairs), previous, random);
  }

  @Override
  public LevelModel condition(Pairs pairs, Parameters parameters) {
    return new NonlinearLevel(
        part(lifted(pairs), parameters), NonlinearLevel.Scale.of(pairs.below()));
  }

  private static Observations lifted(Pairs pairs) {
    Observations runs = pairs.runs();
    double[][] points = NonlinearLevel.Scale.of(pairs.below()).lift(runs.points(), pairs.below());
    return new Observations(runs.output(), points, runs.levels(), runs.values());
  }
}
