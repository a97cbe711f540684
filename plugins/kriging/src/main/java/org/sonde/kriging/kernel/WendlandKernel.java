package org.sonde.kriging.kernel;

import java.util.List;
import java.util.Optional;
import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.OptionException;
import org.sonde.api.Setup;
import org.sonde.api.model.Kernel;

/** The {@code wendland} kernel. */
@Extension
public final class WendlandKernel implements Kernel.Factory<WendlandKernel.Options> {
  /** The options of {@code wendland}. Its lengths are the radii of its support. */
  public record Options(
      @Option(
              value =
                  "The shape μ: at least (inputs + 1)/2 + kappa, and by default 2 more than that.",
              min = 1,
              max = 60)
          Optional<Double> mu,
      @Option(value = "The smoothness κ; 2 is like Matérn 5/2.", fallback = "2", min = 0, max = 10)
          double kappa,
      @Option(value = Lengths.FORM, fallback = "anisotropic") Form form,
      @Option(value = Lengths.LENGTHS, positive = true) Optional<List<Double>> lengths,
      @Option(value = Lengths.VARIANCE, positive = true) Optional<Double> variance) {}

  @Override
  public String name() {
    return "wendland";
  }

  @Override
  public String summary() {
    return "The generalized Wendland kernel, which is zero beyond its lengths.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Kernel create(Options options, Setup setup) {
    if (setup.problem().domain().hasChoices() && options.form() != Form.PRODUCT) {
      throw new OptionException(
          "form", "with choices, only 'product' keeps this kernel positive definite");
    }
    int dimension = options.form() == Form.PRODUCT ? 1 : setup.problem().domain().dimension();
    double least = (dimension + 1) / 2.0 + options.kappa();
    double mu = options.mu().orElse(least + 2);
    if (mu < least) {
      throw new OptionException(
          "mu",
          "with these inputs and kappa the kernel is not positive definite; raise mu to at least "
              + least);
    }
    return KernelFamily.stationary(
        new WendlandProfile(mu, options.kappa()),
        options.form(),
        options.lengths(),
        options.variance(),
        setup.problem().domain());
  }
}
