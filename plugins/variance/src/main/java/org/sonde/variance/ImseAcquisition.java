package org.sonde.variance;

import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.choice.Score;
import org.sonde.api.choice.Situation;
import org.sonde.api.model.Integrable;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Smooth;
import org.sonde.api.model.Spectral;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Measure;
import org.sonde.numerics.ScrambledSobol;

/** The {@code imse} acquisition. */
@Extension
public final class ImseAcquisition implements Acquisition.Factory<ImseAcquisition.Options> {
  /** Sobol points with which to estimate the region's share of the box. */
  private static final int REGION_NODES = 4096;

  private static final int RUNS_TO_SETTLE_SCALE = 30;

  /** How the average over the inputs is taken. */
  public enum Method {
    AUTO,
    HILBERT,
    CLOSED_FORM,
    QUADRATURE,
    LAPLACE
  }

  /** The options of {@code imse}. */
  public record Options(
      @Option(
              value =
                  "How to average: auto takes the cheaper of hilbert and quadrature that passes its own check; closed-form needs a product kernel; laplace is rough.",
              fallback = "auto")
          Method method,
      @Option(
              value = "Keep each new point this share of the fill distance away from the others.",
              fallback = "0",
              min = 0,
              max = 0.99)
          double gamma,
      @Option(
              value =
                  "Weigh each gain by the leave-one-out errors nearby, to run more where the output has proved hard. It applies to one level without noise, up to 400 runs.",
              fallback = "false")
          boolean adapt,
      @Option(
              value =
                  "For quadrature, the number of nodes. By default as many as its check asks for.",
              min = 16,
              max = 262_144)
          Optional<Integer> nodes,
      @Option(
              value = "For hilbert, the sines for each input. By default it grows with the design.",
              min = 2,
              max = SineBasis.LARGEST_SIZE)
          Optional<Integer> basis,
      @Option(
              value =
                  "For hilbert, the half-width of the sines' box, where the inputs span -1 to 1. By default it grows with the lengths.",
              min = 1)
          Optional<Double> boundary) {}

  @Override
  public String name() {
    return "imse";
  }

  @Override
  public String summary() {
    return "Runs where the posterior variance, averaged over the inputs, would fall most.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Acquisition create(Options options, Setup setup) {
    Domain domain = setup.problem().domain();
    Method method = options.method();
    if (method == Method.HILBERT) {
      SineBasis basis =
          new SineBasis(domain.dimension(), options.basis().orElse(SineBasis.LEAST_SIZE), 1);
      if (!isPlainBox(domain)) {
        setup.reject("method", "hilbert needs continuous ranges and no region; use quadrature");
      } else if (!basis.fits(setup.problem().budget().runs().orElse(1))) {
        setup.reject(
            "method",
            "hilbert would need "
                + basis.size()
                + "^"
                + domain.dimension()
                + " basis functions; the limit is 4 million, and 50 million for the runs times those of all inputs but one. Lower basis, or use auto");
      }
    } else if (options.basis().isPresent() || options.boundary().isPresent()) {
      setup.reject(
          options.basis().isPresent() ? "basis" : "boundary",
          "this applies only with method: hilbert");
    }
    if (method == Method.CLOSED_FORM && domain.hasRegion()) {
      setup.reject("method", "closed-form cannot integrate over a region; use quadrature");
    }
    if (options.nodes().isPresent() && method != Method.QUADRATURE && method != Method.AUTO) {
      setup.reject("nodes", "this applies only with method: quadrature");
    }
    return new Imse(options);
  }

  static boolean isPlainBox(Domain domain) {
    return !domain.hasRegion() && domain.follows(Measure.UNIFORM);
  }

  private record Imse(Options options) implements Acquisition {
    @Override
    public Score prepare(Situation given) {
      Situation situation =
          Processes.in(onScaleThatCounts(given), posterior -> needsKernel(posterior, given));
      return ImseScore.of(
          situation, options.gamma(), options.adapt(), posterior -> integral(posterior, situation));
    }

    @Override
    public boolean weighsLevels() {
      return options.method() != Method.LAPLACE;
    }

    @Override
    public Optional<String> objection(Surrogate surrogate) {
      if (!surrogate.offers(Joint.class)) {
        return Optional.of(
            "imse needs posterior covariances, which this surrogate does not give; use variance");
      }
      return switch (options.method()) {
        case AUTO, QUADRATURE -> Optional.empty();
        case HILBERT ->
            unless(
                surrogate.latent().offers(Kriging.class)
                    && surrogate.latent().offers(Spectral.class),
                "hilbert needs one Gaussian process with a gaussian, matern or wendland kernel");
        case CLOSED_FORM ->
            unless(
                surrogate.latent().offers(Kriging.class)
                    && surrogate.latent().offers(Integrable.class),
                "closed-form needs one Gaussian process whose kernel is mehler or, on continuous ranges, gaussian or a product matern with nu 0.5, 1.5, 2.5 or 3.5");
        case LAPLACE ->
            unless(
                surrogate.offers(Smooth.class),
                "laplace needs a kernel that is twice differentiable, such as matern with nu above 1");
      };
    }

    /**
     * In the output's units a logarithm sends runs to the large values, where its error is. While
     * that scale is in doubt, it would hide the small values that could refute it.
     */
    private static Situation onScaleThatCounts(Situation situation) {
      boolean settled =
          situation.problem().topLevel() == 0
              && situation.posteriors().values().stream()
                  .allMatch(posterior -> posterior.observations().size() >= RUNS_TO_SETTLE_SCALE);
      return settled ? situation : situation.latent();
    }

    private boolean needsKernel(Posterior posterior, Situation situation) {
      return switch (options.method()) {
        case HILBERT, CLOSED_FORM -> true;
        case AUTO -> options.nodes().isEmpty() && AutoMethod.triesSeries(posterior, situation);
        case QUADRATURE, LAPLACE -> false;
      };
    }

    private static Optional<String> unless(boolean able, String need) {
      return able ? Optional.empty() : Optional.of(need + "; use method: auto");
    }

    private Score integral(Joint posterior, Situation situation) {
      Domain domain = situation.problem().domain();
      if (options.nodes().isPresent()) {
        return Quadrature.of(
            posterior, situation.level(), domain.spread(options.nodes().get(), situation.random()));
      }
      return switch (options.method()) {
        case AUTO -> AutoMethod.choose(posterior, situation);
        case QUADRATURE -> AutoMethod.quadrature(posterior, situation);
        case CLOSED_FORM ->
            new ClosedForm(posterior.capability(Kriging.class).orElseThrow(), domain);
        case LAPLACE -> new Laplace(posterior, domain, regionShare(domain, situation.random()));
        case HILBERT -> {
          Kriging kriging = posterior.capability(Kriging.class).orElseThrow();
          Spectral kernel = kriging.correlation().capability(Spectral.class).orElseThrow();
          yield new Hilbert(
              kriging,
              SineBasis.suiting(
                  kernel, kriging.sites().length, options.basis(), options.boundary()));
        }
      };
    }

    private static double regionShare(Domain domain, RandomGenerator random) {
      if (!domain.hasRegion()) {
        return 1;
      }
      ScrambledSobol sobol = new ScrambledSobol(domain.dimension(), random);
      return (double)
              Math.max(
                  1,
                  Stream.generate(sobol::next)
                      .limit(REGION_NODES)
                      .map(domain::fromUnitCube)
                      .filter(domain::contains)
                      .count())
          / REGION_NODES;
    }
  }
}
