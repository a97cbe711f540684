package org.sonde.kriging.kernel;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.OptionException;
import org.sonde.api.Setup;
import org.sonde.api.model.Kernel;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Measure;

/** The {@code mehler} kernel. */
@Extension
public final class MehlerKernel implements Kernel.Factory<MehlerKernel.Options> {
  /** The options of {@code mehler}. */
  public record Options(
      @Option(
              value =
                  "How the eigenvalues fall with the degree, between 0 and 1: one for each input, or one for all. Fitted if omitted.",
              positive = true,
              max = 0.9999)
          Optional<List<Double>> decays,
      @Option(
              value = "Isotropic fits one decay for all inputs; the other forms are the same here.",
              fallback = "anisotropic")
          Form form,
      @Option(value = Lengths.VARIANCE, positive = true) Optional<Double> variance) {}

  @Override
  public String name() {
    return "mehler";
  }

  @Override
  public String summary() {
    return "The kernel whose eigenfunctions are the Hermite polynomials, for normal inputs.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Kernel create(Options options, Setup setup) {
    Domain domain = setup.problem().domain();
    for (int k = 0; k < domain.dimension(); k++) {
      if (domain.axis(k).measure() != Measure.NORMAL) {
        throw new OptionException(
            "",
            "mehler needs normal inputs, and '"
                + domain.inputs().get(k).name()
                + "' is none; use gaussian or matern");
      }
    }
    if (!domain.independent()) {
      throw new OptionException("", "mehler needs independent inputs; use gaussian or matern");
    }
    if (options.decays().isPresent()) {
      double[] decays = Lengths.perInput("decays", options.decays().get(), domain);
      return new KernelFamily(
          List.of(), options.variance(), values -> new MehlerCorrelation(decays, 0));
    }
    int dimension = domain.dimension();
    List<String> names =
        options.form() == Form.ISOTROPIC
            ? List.of("all")
            : domain.inputs().stream().map(Input::name).toList();
    double typical = -0.5 * Math.log(dimension);
    return new KernelFamily(
        names.stream()
            .map(name -> new Kernel.Hyperparameter("logit-decay." + name, -12, 5, typical, 2))
            .toList(),
        options.variance(),
        values ->
            new MehlerCorrelation(
                IntStream.range(0, dimension)
                    .mapToDouble(k -> 1 / (1 + Math.exp(-values[k % values.length])))
                    .toArray(),
                values.length));
  }
}
