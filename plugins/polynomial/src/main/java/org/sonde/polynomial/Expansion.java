package org.sonde.polynomial;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A polynomial, as coefficients of an orthonormal basis. */
record Expansion(Basis basis, double[] coefficients) {
  static Expansion of(List<Family> families, Map<MultiIndex, Double> terms) {
    return new Expansion(
        new Basis(families, terms.keySet()), terms.values().stream().mapToDouble(c -> c).toArray());
  }

  double at(double[] point) {
    return partAt(point, term -> true);
  }

  /** The value of some of the terms. The constant comes last, as it can dwarf the others. */
  double partAt(double[] point, Predicate<MultiIndex> kept) {
    double[] values = basis.at(point);
    double sum = 0;
    for (int t = values.length - 1; t >= 0; t--) {
      sum += kept.test(basis.terms().get(t)) ? coefficients[t] * values[t] : 0;
    }
    return sum;
  }

  /** The mean square of some of the terms, by Parseval's identity. */
  double energy(Predicate<MultiIndex> kept) {
    return IntStream.range(0, coefficients.length)
        .filter(t -> kept.test(basis.terms().get(t)))
        .mapToDouble(t -> coefficients[t] * coefficients[t])
        .sum();
  }

  /** The constant term, which comes first. */
  double average() {
    return coefficients[0];
  }

  double variance() {
    return energy(term -> term.total() > 0);
  }
}
