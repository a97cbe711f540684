package org.sonde.sequential;

import java.util.random.RandomGenerator;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Points;

/** A surrogate that keeps its parameters for good once a fit has hardly moved them. */
record Settling(Surrogate surrogate, double tolerance) implements Surrogate {
  private static final String SETTLED = "settled";

  @Override
  public Parameters fit(Observations data, Parameters previous, RandomGenerator random) {
    if (previous.find(SETTLED).isPresent()) {
      return previous;
    }
    Parameters fitted = surrogate.fit(data, previous, random);

    boolean still =
        fitted.values().entrySet().stream()
            .filter(entry -> !bookkeeping(entry.getKey()))
            .allMatch(
                entry ->
                    previous
                        .find(entry.getKey())
                        .filter(before -> close(before, entry.getValue()))
                        .isPresent());
    return still && !previous.values().isEmpty() ? fitted.with(SETTLED, 1) : fitted;
  }

  @Override
  public Posterior condition(Observations data, Parameters parameters) {
    return surrogate.condition(data, parameters);
  }

  @Override
  public boolean offers(Class<?> capability) {
    return surrogate.offers(capability);
  }

  private boolean close(double[] before, double[] after) {
    return before.length == after.length
        && Points.squaredDistance(before, after)
            <= tolerance * tolerance * Lanes.dot(before, before);
  }

  /** The name may be that of a part of a larger model, after a dot. */
  private static boolean bookkeeping(String name) {
    return name.startsWith("_") || name.contains("._");
  }
}
