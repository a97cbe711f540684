package org.sonde.kriging.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonde.api.model.Kernel;
import org.sonde.api.model.Kernel.Hyperparameter;
import org.sonde.api.problem.Domain;

/**
 * The kernels that the default surrogate averages over. Each starts its search from its parent's
 * fit. Emulators store the index, so the list may only grow at the end.
 */
public enum Family {
  MATERN(Shape.MATERN_5_2, MainEffects.NONE, false, 0),
  GAUSSIAN(Shape.GAUSSIAN, MainEffects.NONE, false, 0),
  ROUGH_MAIN(Shape.MATERN_3_2, MainEffects.SAME_LENGTHS, false, 0),
  GAUSSIAN_MAIN(Shape.GAUSSIAN, MainEffects.OWN_LENGTHS, false, 1),
  ROUGH_WARPED(Shape.MATERN_3_2, MainEffects.SAME_LENGTHS, true, 2),
  MATERN_WARPED(Shape.MATERN_5_2, MainEffects.SAME_LENGTHS, true, 4),
  GAUSSIAN_WARPED(Shape.GAUSSIAN, MainEffects.OWN_LENGTHS, true, 3);

  /** Long lengths cost little, so that an input that does nothing can drop out altogether. */
  private static final double LONG_LENGTH_SPREAD = 5;

  /** A priori, an input's scale differs by a factor of about e between its ends. */
  private static final Hyperparameter WARP = new Hyperparameter("warp", -4, 4, 0, 0.5);

  /** A warp is worth naming if the scale at one end is twice that at the other. */
  private static final double MARKED_WARP = Math.log(2) / 2;

  enum MainEffects {
    NONE,
    SAME_LENGTHS,
    OWN_LENGTHS
  }

  private enum Shape {
    MATERN_3_2("matern 3/2"),
    MATERN_5_2("matern 5/2"),
    GAUSSIAN("gaussian");

    private final String words;

    Shape(String words) {
      this.words = words;
    }
  }

  private final Shape shape;
  private final MainEffects mainEffects;
  private final boolean warped;
  private final int parent;

  Family(Shape shape, MainEffects mainEffects, boolean warped, int parent) {
    this.shape = shape;
    this.mainEffects = mainEffects;
    this.warped = warped;
    this.parent = parent;
  }

  /** The kernel whose alternatives are the families, in their order. */
  public static Kernel all(Domain domain) {
    return new Alternatives(
        Arrays.stream(values()).map(family -> family.kernel(domain)).toList(), false);
  }

  /** Its place among the alternatives of {@link #all}. */
  public int index() {
    return List.of(values()).indexOf(this);
  }

  public Family parent() {
    return values()[parent];
  }

  /** Whether it is a function of the distance alone, and so has a spectrum. */
  public boolean plain() {
    return mainEffects == MainEffects.NONE;
  }

  /** The kernel in words. */
  public String description() {
    return shape.words + (plain() ? "" : " with main effects");
  }

  /** The inputs whose scale these hyperparameters change markedly. */
  public List<String> warpedInputs(double[] values, Domain domain) {
    int first = values.length - domain.dimension();
    return IntStream.range(0, warped ? domain.dimension() : 0)
        .filter(k -> Math.abs(values[first + k]) >= MARKED_WARP)
        .mapToObj(k -> domain.inputs().get(k).name())
        .toList();
  }

  Profile profile() {
    return switch (shape) {
      case MATERN_3_2 -> MaternProfile.of(1.5);
      case MATERN_5_2 -> MaternProfile.of(2.5);
      case GAUSSIAN -> new GaussianProfile();
    };
  }

  MainEffects mainEffects() {
    return mainEffects;
  }

  public boolean warped() {
    return warped;
  }

  private Kernel kernel(Domain domain) {
    int dimension = domain.dimension();
    Lengths lengths = Lengths.of(Optional.empty(), Form.ANISOTROPIC, 1, false, domain);
    List<Hyperparameter> free = new ArrayList<>();
    for (Hyperparameter length : lengths.free()) {
      free.add(
          new Hyperparameter(
              length.name(),
              length.lower(),
              length.upper(),
              length.typical(),
              length.spread(),
              LONG_LENGTH_SPREAD));
    }
    if (mainEffects == MainEffects.OWN_LENGTHS) {
      free.addAll(Collections.nCopies(dimension, AutoKernel.LOG_MAIN_LENGTH));
    }
    if (!plain()) {
      free.add(AutoKernel.LOGIT_MAIN_SHARE);
    }
    free.addAll(Collections.nCopies(warped ? dimension : 0, WARP));
    return new KernelFamily(
        List.copyOf(free),
        Optional.empty(),
        values ->
            plain()
                ? new StationaryCorrelation(profile(), Form.ANISOTROPIC, lengths, values, domain)
                : new MainEffectsCorrelation(this, values, domain));
  }
}
