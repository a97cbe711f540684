package org.sonde.kriging.kernel;

import java.util.List;
import java.util.Optional;
import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.model.Kernel;

/** The {@code gaussian} kernel. */
@Extension
public final class GaussianKernel implements Kernel.Factory<GaussianKernel.Options> {
  /** The options of every kernel that has no shape parameter. */
  public record Options(
      @Option(value = Lengths.FORM, fallback = "anisotropic") Form form,
      @Option(value = Lengths.LENGTHS, positive = true) Optional<List<Double>> lengths,
      @Option(value = Lengths.VARIANCE, positive = true) Optional<Double> variance) {}

  @Override
  public String name() {
    return "gaussian";
  }

  @Override
  public String summary() {
    return "exp(-r²/2), for very smooth outputs.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Kernel create(Options options, Setup setup) {
    return KernelFamily.stationary(
        new GaussianProfile(),
        options.form(),
        options.lengths(),
        options.variance(),
        setup.problem().domain());
  }
}
