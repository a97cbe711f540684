package org.sonde.kriging.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.sonde.api.model.Kernel.Hyperparameter;
import org.sonde.numerics.algebra.Matrix;

/** Chooses the kernel families and whether there is noise, and fits each choice that it tries. */
final class Fitter {
  /**
   * The gain in log posterior (or log likelihood) that a kernel family needs to replace the first
   * one, and again for each extra hyperparameter. Without it, chance would decide among families in
   * a small design.
   */
  private static final double FAMILY_MARGIN = 1;

  /**
   * The gain in the same criterion that a noisy model needs over a noise-free one. It is large
   * because a rough deterministic output can look noisy too.
   */
  private static final double NOISE_MARGIN = 5;

  /**
   * Up to this many sites a fit tries several starts: local optima are common there, and fits are
   * cheap.
   */
  private static final int FEW_SITES = 300;

  /** The share of the grid noise with which a further search starts. */
  private static final double QUIETER = 1e-5;

  private final TrainingSet training;
  private final Settings settings;
  private final RandomGenerator random;

  Fitter(TrainingSet training, RandomGenerator random) {
    this.training = training;
    this.settings = training.settings();
    this.random = random;
  }

  /** The centres of the priors, for data that have no variation to learn from. */
  Estimate unfitted() {
    FreeParameters freeParameters =
        freeParameters(new Structure(new int[settings.levels()], requiredNoise().orElse(false)));
    return freeParameters.estimate(
        freeParameters.each(Hyperparameter::typical), training.leastNugget());
  }

  /**
   * Warm-starts from the last estimate, with the same kernel families. The first step shrinks as
   * the sites grow, since a few more runs then move the optimum less.
   */
  Optimum warmStart(Estimate last, Optional<Matrix> curvature) {
    boolean noisy = requiredNoise().orElse(last.noises()[settings.levels() - 1] > 0);
    FreeParameters freeParameters = freeParameters(new Structure(last.families(), noisy));
    double distance = Math.min(0.3, 3.0 / training.sites().size() + 0.02);
    return Optimum.search(
            training,
            freeParameters,
            freeParameters.near(last),
            distance,
            curvature.filter(matrix -> matrix.rows() == freeParameters.size()))
        .or(
            () ->
                Optimum.search(
                    training,
                    freeParameters,
                    freeParameters.each(Hyperparameter::typical),
                    1,
                    Optional.empty()))
        .orElseThrow(Gram::notFinite);
  }

  /**
   * Tries further starts, then the other noise model and each other kernel family, one change at a
   * time.
   */
  Optimum searchAlternatives(Optimum known, int starts) {
    Optimum restarted = withOtherNoise(restarted(known, starts));
    Optimum best = withOtherFamilies(restarted);
    return Arrays.equals(restarted.structure().families(), best.structure().families())
        ? best
        : withOtherNoise(best);
  }

  /** The best of a known optimum and those from further starts, with the same structure. */
  Optimum restarted(Optimum known, int starts) {
    Optimum best = known;
    for (int start = 1; start < starts; start++) {
      FreeParameters freeParameters = freeParameters(best.structure());
      // The first level has the most runs and one clear optimum, so restarts keep its values
      // and vary only those of the discrepancies above it.
      double[] x =
          start == 1
              ? lowStart(freeParameters)
              : start == 2 && settings.levels() > 1
                  ? highStart(freeParameters)
                  : randomStart(freeParameters);
      best =
          better(
              best,
              Optimum.search(
                  training,
                  freeParameters,
                  settings.levels() > 1 ? freeParameters.withFirstLevel(best.estimate(), x) : x,
                  1,
                  Optional.empty()));
    }
    return best;
  }

  /** The better of a known optimum and one from almost no grid noise, which is another basin. */
  Optimum withLessGridNoise(Optimum known) {
    Estimate quiet = known.estimate().withCheaperNoises(QUIETER);
    return better(known, Optional.of(warmStart(quiet, Optional.empty())));
  }

  private Optimum withOtherFamilies(Optimum known) {
    Optimum best = known;
    for (int level = 0; level < settings.levels(); level++) {
      for (int family = 0; family < settings.kernels().get(level).alternatives().size(); family++) {
        if (family != known.structure().families()[level]) {
          // Starting from a rougher kernel's long lengths can leave a smoother one at a poor
          // optimum, so a change of family gets a second start.
          best = better(best, search(best, best.structure().withFamily(level, family), true));
        }
      }
    }
    return best;
  }

  Optimum fresh() {
    return searchAlternatives(fromCentre(), starts());
  }

  /** The first families, from the centres of their priors. */
  Optimum fromCentre() {
    FreeParameters freeParameters =
        freeParameters(new Structure(new int[settings.levels()], requiredNoise().orElse(false)));
    return Optimum.search(
            training,
            freeParameters,
            freeParameters.each(Hyperparameter::typical),
            1,
            Optional.empty())
        .orElseThrow(Gram::notFinite);
  }

  int starts() {
    return settings.starts().orElse(training.sites().size() <= FEW_SITES ? 3 : 1);
  }

  Optimum withOtherNoise(Optimum best) {
    return requiredNoise().isPresent()
        ? best
        : better(best, search(best, best.structure().withNoise(!best.structure().noisy()), false));
  }

  /**
   * The optimum of another structure, from a known one.
   *
   * @param twice whether a small fit also starts afresh
   */
  Optional<Optimum> search(Optimum known, Structure structure, boolean twice) {
    FreeParameters freeParameters = freeParameters(structure);
    List<double[]> starts = new ArrayList<>();
    starts.add(freeParameters.near(known.estimate()));
    if (twice && training.sites().size() <= FEW_SITES) {
      starts.add(
          settings.levels() == 1
              ? lowStart(freeParameters)
              : freeParameters.nearWhereAlike(known.estimate()));
    }
    return starts.stream()
        .flatMap(
            start ->
                Optimum.search(training, freeParameters, start, 0.7, Optional.empty()).stream())
        .min(Comparator.comparingDouble(Optimum::value));
  }

  private Optimum better(Optimum best, Optional<Optimum> rival) {
    return rival.filter(other -> penalised(other) < penalised(best)).orElse(best);
  }

  /** The negated criterion plus the margins that noise and other families must overcome. */
  private double penalised(Optimum optimum) {
    double penalty = optimum.structure().noisy() ? NOISE_MARGIN : 0;
    for (int level = 0; level < settings.levels(); level++) {
      int extra =
          optimum.estimate().kernels()[level].length
              - settings.kernels().get(level).alternatives().get(0).free().size();
      penalty +=
          (optimum.structure().families()[level] > 0 ? FAMILY_MARGIN : 0) + FAMILY_MARGIN * extra;
    }
    return optimum.value() + penalty;
  }

  /** Whether noise must or must not be estimated; empty if the fit's criterion decides. */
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

  /** A start one prior scale below every centre: short lengths, little noise. */
  private static double[] lowStart(FreeParameters freeParameters) {
    return freeParameters.each(parameter -> parameter.typical() - parameter.spread());
  }

  private static double[] highStart(FreeParameters freeParameters) {
    return freeParameters.each(parameter -> parameter.typical() + 1.5 * parameter.spread());
  }

  private double[] randomStart(FreeParameters freeParameters) {
    return freeParameters.each(
        parameter -> parameter.typical() + parameter.spread() * random.nextDouble(-1.5, 1.5));
  }
}
