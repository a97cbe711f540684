package org.sonde.polynomial;

import java.util.random.RandomGenerator;
import org.pf4j.Extension;
import org.sonde.api.NoOptions;
import org.sonde.api.Setup;
import org.sonde.api.choice.Design;
import org.sonde.api.problem.Domain;

/** The tensor Gauss grid whose rules are as large and as equal as the count allows. */
@Extension
public final class GaussDesign implements Design, Design.Factory<NoOptions> {
  @Override
  public String name() {
    return "gauss";
  }

  @Override
  public String summary() {
    return "The largest grid of Gauss nodes within the points asked for, on which the polynomial surrogate projects.";
  }

  @Override
  public Class<NoOptions> options() {
    return NoOptions.class;
  }

  @Override
  public Design create(NoOptions options, Setup setup) {
    GaussRule.requireRunnable(setup, name());
    return this;
  }

  @Override
  public double[][] points(Domain domain, int count, RandomGenerator random) {
    MultiIndex degrees = MultiIndex.zero(domain.dimension());
    long nodes = 1;
    for (int input = 0; ; input = (input + 1) % domain.dimension()) {
      int size = degrees.get(input) + 1;
      nodes = nodes / size * (size + 1);
      if (nodes > count || size == GaussRule.MOST_NODES) {
        return new TensorGrid(Family.of(domain), degrees).nodes().toArray(double[][]::new);
      }
      degrees = degrees.plus(input, 1);
    }
  }
}
