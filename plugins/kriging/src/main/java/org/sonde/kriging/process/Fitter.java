package org.sonde.kriging.process;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.sonde.api.model.Kernel.Hyperparameter;
import org.sonde.numerics.algebra.Matrix;

/** Chooses the kernel families and whether there is noise, and fits each choice that it tries. */
final class Fitter {
  /**
   * The evidence, in nats, that another family needs over the safest, and for each further unknown.
   */
  private static final double FAMILY_MARGIN = 1;

  /** The evidence that counts as clearly showing noise. */
  private static final double NOISE_MARGIN = 5;

  /** Up to this many sites, further starts are cheap and local optima are common. */
  private static final int FEW_SITES = 300;

  private final TrainingSet training;
  private final Settings settings;
  private final RandomGenerator random;

  Fitter(TrainingSet training, RandomGenerator random) {
    this.training = training;
    this.settings = training.settings();
    this.random = random;
  }

  /** The priors' own centre, for data with nothing to learn from. */
  Estimate unfitted() {
    FreeParameters freeParameters =
        freeParameters(new Structure(new int[settings.levels()], requiredNoise().orElse(false)));
    return freeParameters.estimate(
        freeParameters.each(Hyperparameter::typical), training.leastNugget());
  }

  /** Follows the last fit's optimum, which a few more runs move only a little. */
  Optimum follow(Estimate last, Optional<Matrix> curvature) {
    boolean noisy = requiredNoise().orElse(last.noises()[settings.levels() - 1] > 0);
    FreeParameters freeParameters = freeParameters(new Structure(last.families(), noisy));
    double distance = Math.min(0.3, 3.0 / training.sites().size() + 0.02);
    return Optimum.climb(
            training,
            freeParameters,
            freeParameters.near(last),
            distance,
            curvature.filter(matrix -> matrix.rows() == freeParameters.size()))
        .or(
            () ->
                Optimum.climb(
                    training,
                    freeParameters,
                    freeParameters.each(Hyperparameter::typical),
                    1,
                    Optional.empty()))
        .orElseThrow(Gram::notFinite);
  }

  /** Looks for better optima than this one, changing one discrete choice at a time. */
  Optimum reconsider(Optimum known, int starts) {
    Optimum best = known;
    for (int start = 1; start < starts; start++) {
      FreeParameters freeParameters = freeParameters(best.structure());
      // The cheapest level has the most runs and one clear optimum; the corrections have several.
      double[] x =
          start == 1
              ? shorter(freeParameters)
              : start == 2 && settings.levels() > 1
                  ? longer(freeParameters)
                  : drawn(freeParameters);
      best =
          better(
              best,
              Optimum.climb(
                  training,
                  freeParameters,
                  settings.levels() > 1 ? freeParameters.withFirstLevel(best.estimate(), x) : x,
                  1,
                  Optional.empty()));
    }
    best = withOtherNoise(best);
    Structure before = best.structure();
    for (int level = 0; level < settings.levels(); level++) {
      for (int family = 0; family < settings.kernels().get(level).alternatives().size(); family++) {
        if (family != before.families()[level]) {
          best = tried(best, best.structure().withFamily(level, family));
        }
      }
    }
    return Arrays.equals(before.families(), best.structure().families())
        ? best
        : withOtherNoise(best);
  }

  Optimum fresh() {
    FreeParameters freeParameters =
        freeParameters(new Structure(new int[settings.levels()], requiredNoise().orElse(false)));
    return reconsider(
        Optimum.climb(
                training,
                freeParameters,
                freeParameters.each(Hyperparameter::typical),
                1,
                Optional.empty())
            .orElseThrow(Gram::notFinite),
        starts());
  }

  int starts() {
    return settings.starts().orElse(training.sites().size() <= FEW_SITES ? 3 : 1);
  }

  private Optimum withOtherNoise(Optimum best) {
    return requiredNoise().isPresent()
        ? best
        : tried(best, best.structure().withNoise(!best.structure().noisy()));
  }

  private Optimum tried(Optimum best, Structure structure) {
    FreeParameters freeParameters = freeParameters(structure);
    Optimum result =
        better(
            best,
            Optimum.climb(
                training,
                freeParameters,
                freeParameters.near(best.estimate()),
                0.7,
                Optional.empty()));
    // A smoother kernel can collapse from a rougher one's long lengths.
    double[] afresh =
        settings.levels() == 1
            ? shorter(freeParameters)
            : freeParameters.nearWhereAlike(best.estimate());
    boolean again =
        training.sites().size() <= FEW_SITES
            && !Arrays.equals(structure.families(), best.structure().families());
    return again
        ? better(result, Optimum.climb(training, freeParameters, afresh, 0.7, Optional.empty()))
        : result;
  }

  private Optimum better(Optimum best, Optional<Optimum> rival) {
    return rival.filter(other -> handicapped(other) < handicapped(best)).orElse(best);
  }

  private double handicapped(Optimum optimum) {
    double handicap = optimum.structure().noisy() ? NOISE_MARGIN : 0;
    for (int level = 0; level < settings.levels(); level++) {
      int extra =
          optimum.estimate().kernels()[level].length
              - settings.kernels().get(level).alternatives().get(0).free().size();
      handicap +=
          (optimum.structure().families()[level] > 0 ? FAMILY_MARGIN : 0) + FAMILY_MARGIN * extra;
    }
    return optimum.value() + handicap;
  }

  /** Whether noise must or must not be estimated; empty if the evidence decides. */
  private Optional<Boolean> requiredNoise() {
    return switch (settings.noise()) {
      case NONE -> Optional.of(false);
      case ESTIMATE, VARYING -> Optional.of(true);
      case AUTO -> {
        int top = settings.levels() - 1;
        yield training.sites().replicatedAt(top)
            ? Optional.of(training.sites().disagreeAt(top))
            : Optional.empty();
      }
    };
  }

  private FreeParameters freeParameters(Structure structure) {
    return new FreeParameters(training, structure);
  }

  private static double[] shorter(FreeParameters freeParameters) {
    return freeParameters.each(unknown -> unknown.typical() - unknown.spread());
  }

  private static double[] longer(FreeParameters freeParameters) {
    return freeParameters.each(unknown -> unknown.typical() + 1.5 * unknown.spread());
  }

  private double[] drawn(FreeParameters freeParameters) {
    return freeParameters.each(
        unknown -> unknown.typical() + unknown.spread() * random.nextDouble(-1.5, 1.5));
  }
}
