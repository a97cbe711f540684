package org.sonde.kriging.process;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonde.api.Either;
import org.sonde.api.OptionException;
import org.sonde.api.Setup;
import org.sonde.api.model.Kernel;
import org.sonde.api.problem.Domain;

/**
 * The options that every Gaussian process surrogate shares.
 *
 * @param kernels one for each level
 * @param noiseVariance the fixed variance, if the noise is {@code NONE}
 * @param rho the fixed factors between levels; empty to fit them
 */
public record Settings(
    List<Kernel> kernels,
    TrendKind trend,
    Noise noise,
    double noiseVariance,
    Optional<Double> nugget,
    Criterion criterion,
    Optional<Integer> starts,
    Optional<List<Double>> rho,
    Domain domain) {
  /** The prior mean. */
  public enum TrendKind {
    ZERO,
    CONSTANT,
    LINEAR
  }

  /** What is assumed about observation noise. */
  public enum Noise {
    AUTO,
    NONE,
    ESTIMATE,
    VARYING
  }

  /** What a fit maximises. */
  public enum Criterion {
    MAP,
    ML,
    REML
  }

  /**
   * The components that each such surrogate's options record has, with the text to describe them.
   */
  public interface Options {
    String KERNEL = "The kernel; with levels, one for all or a list by level.";
    String TREND =
        "The prior mean. Its coefficients are estimated, and their uncertainty is in the error bars.";
    String NOISE =
        "Observation noise: auto (none unless the data clearly show some), none, estimate, varying (with the inputs), or a variance.";
    String EVEN_NOISE =
        "Observation noise: auto (none unless the data clearly show some), none, estimate, or a variance.";
    String NUGGET =
        "A share of the prior variance added to keep the algebra stable. By default the least that is safe; always raised if it must be.";
    String FIT =
        "What the fit maximises: the posterior under weak priors, the likelihood, or the restricted likelihood.";
    String STARTS =
        "How many starting points a fresh fit tries. By default three for small data and one for large.";

    List<Kernel> kernel();

    TrendKind trend();

    Either<Noise, Double> noise();

    Optional<Double> nugget();

    Criterion fit();

    Optional<Integer> starts();
  }

  /** Checks the options for a model of this many levels. */
  public static Settings of(Options options, int levels, Setup setup) {
    List<Kernel> kernels = options.kernel();
    if (kernels.size() != 1 && kernels.size() != levels) {
      throw new OptionException(
          "kernel",
          "there are "
              + kernels.size()
              + " kernels, and this surrogate models "
              + levels
              + (levels == 1 ? " level; give one" : " levels; give one for each, or one for all"));
    }
    return new Settings(
        IntStream.range(0, levels).mapToObj(level -> kernels.get(level % kernels.size())).toList(),
        options.trend(),
        options.noise().first().orElse(Noise.NONE),
        options.noise().second().orElse(0.0),
        options.nugget(),
        options.fit(),
        options.starts(),
        Optional.empty(),
        setup.problem().domain());
  }

  /** The same, for a surrogate whose noise cannot vary with the inputs. */
  public static Settings withEvenNoise(Options options, int levels, Setup setup) {
    if (options.noise().first().equals(Optional.of(Noise.VARYING))) {
      setup.reject("noise", "only gp learns noise that varies; use estimate");
    }
    return of(options, levels, setup);
  }

  public int levels() {
    return kernels.size();
  }

  public Settings withLevels(List<Kernel> byLevel, Optional<List<Double>> factors) {
    return new Settings(
        byLevel, trend, noise, noiseVariance, nugget, criterion, starts, factors, domain);
  }

  /** The settings for one level's part as a process of its own. */
  public Settings only(int level) {
    return withKernel(kernels.get(level));
  }

  /** The settings for one level with this kernel. */
  public Settings withKernel(Kernel kernel) {
    return withLevels(List.of(kernel), Optional.empty());
  }

  /** Whether every correlation that a fit might choose has the capability. */
  public boolean correlationsOffer(Class<?> capability) {
    return kernels.stream()
        .flatMap(kernel -> kernel.alternatives().stream())
        .allMatch(
            kernel ->
                kernel
                    .at(
                        kernel.free().stream()
                            .mapToDouble(Kernel.Hyperparameter::typical)
                            .toArray())
                    .capability(capability)
                    .isPresent());
  }
}
