package org.sonde.sequential;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.model.TrainingData;

/**
 * A surrogate that stops refitting once a fit has changed no parameter by more than a relative
 * tolerance.
 */
record FreezingSurrogate(Surrogate surrogate, double tolerance) implements Surrogate {
  private static final String SETTLED = "settled";

  @Override
  public Parameters fit(Observations data, Parameters previous, RandomGenerator random) {
    return settled(data, previous, () -> surrogate.fit(data, previous, random));
  }

  @Override
  public Parameters train(TrainingData data, Parameters previous, RandomGenerator random) {
    return settled(data.observations(), previous, () -> surrogate.train(data, previous, random));
  }

  private Parameters settled(Observations data, Parameters previous, Supplier<Parameters> fit) {
    // Release 0.1.0 wrote 1 here, even for a prior that was never fitted; those are judged again.
    if (previous.find(SETTLED).filter(runs -> runs[0] > 1).isPresent()) {
      return previous;
    }
    Parameters fitted = fit.get();
    if (!varies(data) || provisional(previous) || provisional(fitted)) {
      return fitted;
    }
    boolean converged =
        fitted.values().entrySet().stream()
            .filter(entry -> !bookkeeping(entry.getKey()))
            .allMatch(
                entry ->
                    previous
                        .find(entry.getKey())
                        .filter(before -> close(before, entry.getValue()))
                        .isPresent());
    return converged ? fitted.with(SETTLED, data.size()) : fitted;
  }

  @Override
  public Posterior condition(Observations data, Parameters parameters) {
    return surrogate.condition(data, parameters);
  }

  @Override
  public boolean offers(Class<?> capability) {
    return surrogate.offers(capability);
  }

  @Override
  public Surrogate latent() {
    return surrogate.latent();
  }

  /** Infinite entries, such as the ends of an open range, must be equal, and add no length. */
  private boolean close(double[] before, double[] after) {
    if (before.length != after.length) {
      return false;
    }
    double moved = 0;
    double length = 0;
    for (int i = 0; i < before.length; i++) {
      if (Double.isFinite(before[i]) && Double.isFinite(after[i])) {
        moved += (after[i] - before[i]) * (after[i] - before[i]);
        length += before[i] * before[i];
      } else if (Double.compare(before[i], after[i]) != 0) {
        return false;
      }
    }
    return moved <= tolerance * tolerance * length;
  }

  /** A fit to constant values does not move, and that must not count as convergence. */
  private static boolean varies(Observations data) {
    return Arrays.stream(data.values()).anyMatch(value -> value != data.values()[0]);
  }

  private static boolean provisional(Parameters fit) {
    return fit.values().isEmpty()
        || fit.values().keySet().stream()
            .filter(name -> name.endsWith(Parameters.PROVISIONAL))
            .anyMatch(name -> !bookkeeping(name.substring(0, name.lastIndexOf('.') + 1)));
  }

  /** The name may be that of a part of a larger model, after a dot. */
  private static boolean bookkeeping(String name) {
    return name.startsWith("_") || name.contains("._");
  }
}
