package org.sonde.api.model;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What a fit learned, as named arrays of numbers. They are journalled and saved in the emulator, so
 * a surrogate must go on reading the names that it once wrote. A name that starts with {@code _}
 * marks bookkeeping, such as a count of runs, which is ignored in judging whether the parameters
 * have converged.
 */
public record Parameters(Map<String, double[]> values) {
  public static final Parameters NONE = new Parameters(Map.of());

  /** Marks a fit, or a part of one, that had too little to learn from, and so must not be kept. */
  public static final String PROVISIONAL = "_provisional";

  public Parameters {
    values = Collections.unmodifiableMap(new TreeMap<>(values));
  }

  public Optional<double[]> find(String name) {
    return Optional.ofNullable(values.get(name)).map(double[]::clone);
  }

  /** The named array, which must be there. */
  public double[] get(String name) {
    return find(name)
        .orElseThrow(() -> new IllegalArgumentException("the parameter '" + name + "' is missing"));
  }

  public Parameters with(String name, double... numbers) {
    Map<String, double[]> more = new TreeMap<>(values);
    more.put(name, numbers.clone());
    return new Parameters(more);
  }

  /** Adds the parameters of one part of a larger model, under {@code part.}. */
  public Parameters withPart(String part, Parameters inner) {
    Map<String, double[]> more = new TreeMap<>(values);
    inner.values.forEach((name, numbers) -> more.put(part + "." + name, numbers));
    return new Parameters(more);
  }

  /** What {@link #withPart} added; empty if nothing. */
  public Parameters part(String part) {
    Map<String, double[]> inner = new TreeMap<>();
    values.forEach(
        (name, numbers) -> {
          if (name.startsWith(part + ".")) {
            inner.put(name.substring(part.length() + 1), numbers);
          }
        });
    return new Parameters(inner);
  }
}
