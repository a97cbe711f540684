package org.sonde.kriging.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonde.api.OptionException;
import org.sonde.api.model.Kernel;
import org.sonde.api.problem.Domain;

/**
 * A kernel's lengths: given, one to fit for all inputs, or one to fit for each. Free lengths come
 * first among the hyperparameters, as logarithms.
 */
record Lengths(int dimension, Optional<double[]> fixed, List<Kernel.Hyperparameter> free) {
  static final String LENGTHS =
      "Correlation lengths in the inputs' units (of the natural logarithm for a log or lognormal input; any two choices are 1 apart): one for each input, or one for all. Fitted if omitted.";
  static final String VARIANCE =
      "The process variance, in the output's units squared. Fitted if omitted.";
  static final String FORM = "How the distances along the inputs combine.";

  /** With {@link #LONGEST}, the bounds of a fitted log length, where a range spans −1 to 1. */
  private static final double SHORTEST = Math.log(0.002);

  private static final double LONGEST = Math.log(1000);

  /** The scale of a log length's prior: a factor of about 3.7 in the length. */
  private static final double PRIOR_SPREAD = 1.3;

  /**
   * A choice's length has a firmer prior, and a longer one. All its distances are the same, so a
   * few runs that happen to agree would otherwise write the input off, and a search would never try
   * its other choices.
   */
  private static final double CHOICE_SPREAD = 0.5;

  private static final double CHOICE_SHIFT = Math.log(2);

  /**
   * Binds the option.
   *
   * @param halfWidth the distance, in lengths, at which the correlation is about a half
   * @param unitless whether given lengths need no scaling
   */
  static Lengths of(
      Optional<List<Double>> given, Form form, double halfWidth, boolean unitless, Domain domain) {
    int dimension = domain.dimension();
    if (given.isPresent()) {
      double[] lengths = perInput("lengths", given.get(), domain);
      if (form == Form.ISOTROPIC && Arrays.stream(lengths).distinct().count() > 1) {
        throw new OptionException(
            "lengths", "an isotropic kernel has one length; give one, or use form: anisotropic");
      }
      Arrays.setAll(
          lengths,
          k ->
              unitless || !domain.axis(k).choices().isEmpty()
                  ? lengths[k]
                  : lengths[k] / domain.unitsPerScaled(k));
      return new Lengths(dimension, Optional.of(lengths), List.of());
    }
    // Distances between points grow as the root of the dimension, and so do sensible lengths.
    double shift = -Math.log(halfWidth);
    double typical = Math.log(0.6 * Math.sqrt(dimension)) + shift;
    List<Kernel.Hyperparameter> free = new ArrayList<>();
    boolean shared = form == Form.ISOTROPIC;
    for (int k = 0; k < (shared ? 1 : dimension); k++) {
      boolean choice = !shared && !domain.axis(k).choices().isEmpty();
      free.add(
          new Kernel.Hyperparameter(
              "log-length." + (shared ? "all" : domain.inputs().get(k).name()),
              SHORTEST + shift,
              LONGEST + shift,
              typical + (choice ? CHOICE_SHIFT : 0),
              choice ? CHOICE_SPREAD : PRIOR_SPREAD));
    }
    return new Lengths(dimension, Optional.empty(), List.copyOf(free));
  }

  /** An option's numbers, of which there must be one for each input or one for all. */
  static double[] perInput(String option, List<Double> given, Domain domain) {
    int dimension = domain.dimension();
    if (given.size() != 1 && given.size() != dimension) {
      throw new OptionException(
          option,
          "there are "
              + given.size()
              + " "
              + option
              + " for "
              + dimension
              + " inputs; give one for each input, or one for all");
    }
    return IntStream.range(0, dimension).mapToDouble(k -> given.get(k % given.size())).toArray();
  }

  double[] at(double[] values) {
    return fixed.orElseGet(
        () ->
            IntStream.range(0, dimension)
                .mapToDouble(k -> Math.exp(values[k % free.size()]))
                .toArray());
  }

  /** Adds the derivative in one input's log length to the hyperparameter that sets it. */
  void addDerivative(int input, double derivative, double[] gradient) {
    if (!free.isEmpty()) {
      gradient[input % free.size()] += derivative;
    }
  }
}
