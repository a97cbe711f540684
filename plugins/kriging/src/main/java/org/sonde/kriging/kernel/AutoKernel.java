package org.sonde.kriging.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pf4j.Extension;
import org.sonde.api.Setup;
import org.sonde.api.model.Kernel;
import org.sonde.api.problem.Domain;

/** The {@code auto} kernel. */
@Extension
public final class AutoKernel implements Kernel.Factory<GaussianKernel.Options> {
  /** The prior of each main effect's log length. */
  static final Kernel.Hyperparameter LOG_MAIN_LENGTH =
      new Kernel.Hyperparameter("log-main-length", -5, 5, -0.3, 1);

  /** The prior of the main effects' share of the variance, centred on a half. */
  static final Kernel.Hyperparameter LOGIT_MAIN_SHARE =
      new Kernel.Hyperparameter("logit-share", -25, 25, 0, 3);

  @Override
  public String name() {
    return "auto";
  }

  @Override
  public String summary() {
    return "Chooses by evidence among Matérn 5/2, Matérn 3/2, Gaussian and, from three inputs, Gaussian with main effects.";
  }

  @Override
  public Class<GaussianKernel.Options> options() {
    return GaussianKernel.Options.class;
  }

  @Override
  public Kernel create(GaussianKernel.Options options, Setup setup) {
    // Emulators store an index into this list, so it may only grow at the end.
    List<Kernel> families =
        Stream.of(MaternProfile.of(2.5), MaternProfile.of(1.5), new GaussianProfile())
            .<Kernel>map(
                profile ->
                    KernelFamily.stationary(
                        profile,
                        options.form(),
                        options.lengths(),
                        options.variance(),
                        setup.problem().domain()))
            .collect(Collectors.toCollection(ArrayList::new));
    if (options.lengths().isEmpty()
        && options.form() != Form.ISOTROPIC
        && setup.problem().domain().dimension() > 2) {
      families.add(withMainEffects(families.get(2), options.variance(), setup.problem().domain()));
    }
    return new Alternatives(
        List.copyOf(families),
        options.lengths().isEmpty()
            && options.variance().isEmpty()
            && options.form() == Form.ANISOTROPIC);
  }

  /**
   * A joint kernel for the interactions, plus an additive one with its own length for each input.
   */
  private static Kernel withMainEffects(Kernel joint, Optional<Double> variance, Domain domain) {
    int size = joint.free().size();
    return new KernelFamily(
        Stream.of(
                joint.free(), Collections.nCopies(size, LOG_MAIN_LENGTH), List.of(LOGIT_MAIN_SHARE))
            .flatMap(List::stream)
            .toList(),
        variance,
        values ->
            new Blend(
                joint.at(Arrays.copyOf(values, size)),
                new Additive(Arrays.copyOfRange(values, size, 2 * size), domain),
                values[2 * size],
                size));
  }
}
