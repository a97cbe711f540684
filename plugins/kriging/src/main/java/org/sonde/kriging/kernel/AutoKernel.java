package org.sonde.kriging.kernel;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.pf4j.Extension;
import org.sonde.api.Setup;
import org.sonde.api.model.Correlation;
import org.sonde.api.model.Kernel;

/** The {@code auto} kernel. */
@Extension
public final class AutoKernel implements Kernel.Factory<GaussianKernel.Options> {
  @Override
  public String name() {
    return "auto";
  }

  @Override
  public String summary() {
    return "Chooses among Matérn 5/2, Matérn 3/2 and Gaussian by their evidence.";
  }

  @Override
  public Class<GaussianKernel.Options> options() {
    return GaussianKernel.Options.class;
  }

  @Override
  public Kernel create(GaussianKernel.Options options, Setup setup) {
    // Emulators store an index into this list, so it may only grow at the end.
    return new Menu(
        Stream.of(MaternProfile.of(2.5), MaternProfile.of(1.5), new GaussianProfile())
            .<Kernel>map(
                profile ->
                    Family.stationary(
                        profile,
                        options.form(),
                        options.lengths(),
                        options.variance(),
                        setup.problem().domain()))
            .toList());
  }

  /** Acts as its first alternative for whoever cannot choose. */
  private record Menu(List<Kernel> alternatives) implements Kernel {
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
}
