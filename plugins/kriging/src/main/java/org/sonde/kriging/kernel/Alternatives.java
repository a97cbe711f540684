package org.sonde.kriging.kernel;

import java.util.List;
import java.util.OptionalDouble;
import org.sonde.api.model.Correlation;
import org.sonde.api.model.Kernel;

/**
 * The families that a fit chooses among. A surrogate that cannot choose gets the first.
 *
 * @param open whether the workflow says nothing of the kernel, so that any other may stand in
 */
public record Alternatives(List<Kernel> alternatives, boolean open) implements Kernel {
  @Override
  public List<Hyperparameter> free() {
    return alternatives.get(0).free();
  }

  @Override
  public OptionalDouble variance() {
    return alternatives.get(0).variance();
  }

  @Override
  public Correlation at(double[] values) {
    return alternatives.get(0).at(values);
  }
}
