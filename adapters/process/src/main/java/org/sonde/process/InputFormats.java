package org.sonde.process;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.sonde.api.problem.Domain;
import org.sonde.api.simulation.Precision;

/** The formats in which a program is given one input. */
final class InputFormats {
  private static final int PROBES = 101;

  /** Two formats differ if they can be further apart than this, in the scaled input. */
  private static final double NOTICEABLE = 1e-4;

  /** An error of this size in the scaled input leaves about five values. */
  private static final double COARSE = 0.2;

  private final Domain domain;
  private final int input;
  private final Map<Precision, String> places = new LinkedHashMap<>();

  InputFormats(Domain domain, int input) {
    this.domain = domain;
    this.input = input;
  }

  /**
   * Notes one more placeholder, and warns if the program will see two values of the input.
   *
   * @param where its place within the option, for the warning
   */
  void add(Template.Use use, String option, String where, BiConsumer<String, String> warn) {
    Precision before = finest();
    String other = places.get(before);
    String place = use + where;
    if (places.putIfAbsent(use.precision(), place) == null
        && other != null
        && Math.abs(error(before) - error(use.precision())) > NOTICEABLE) {
      warn.accept(
          option,
          "%s and %s give the program two values of one input, and the study records the finer; if the program computes with the other, give both one format"
              .formatted(other, place));
    }
  }

  /** Whether every format so far leaves the input only a few values, as that of a label may. */
  boolean coarse() {
    return !places.isEmpty() && error(finest()) > COARSE;
  }

  /** A coarser one beside it is most often a label, which must not limit the study. */
  Precision finest() {
    return places.containsKey(Precision.EXACT)
        ? Precision.EXACT
        : places.keySet().stream()
            .min(Comparator.comparingDouble(this::error))
            .orElse(Precision.EXACT);
  }

  /** The furthest that rounding moves the scaled input. */
  private double error(Precision precision) {
    return IntStream.range(1, PROBES)
        .mapToDouble(
            i -> {
              double[] unit = new double[domain.dimension()];
              Arrays.fill(unit, 0.5);
              unit[input] = (double) i / PROBES;
              double[] values = domain.toUser(domain.fromUnitCube(unit));
              double exact = domain.toScaled(values)[input];
              values[input] = precision.round(values[input]);
              return Math.min(
                  2, domain.axis(input).distance(domain.toScaled(values)[input], exact));
            })
        .max()
        .orElse(0);
  }
}
