package org.sonde.engine.domain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.api.BadInputException;

/**
 * Linear equalities in reduced row echelon form. Each is solved for one input, its pivot, which has
 * the coefficient 1 there and appears in no other.
 */
final class Equalities {
  /** A coefficient that elimination shrinks by this factor has cancelled. */
  private static final double CANCELLED = 1e-10;

  private final List<LinearCondition> rows = new ArrayList<>();
  private final List<Integer> pivots = new ArrayList<>();

  /**
   * Reduces them. One that follows from the others is dropped.
   *
   * @param widths of the inputs' ranges
   * @param discrete the inputs that are poor pivots, since they can meet only some values
   */
  Equalities(List<LinearCondition> equalities, double[] widths, boolean[] discrete) {
    for (LinearCondition given : equalities) {
      LinearCondition row = withoutPivots(given);
      double[] terms = row.coefficients();
      // A continuous pivot should have much room, and a discrete one a fine step.
      Comparator<Integer> better =
          Comparator.<Integer, Boolean>comparing(k -> !discrete[k])
              .thenComparingDouble(
                  k -> discrete[k] ? -Math.abs(terms[k]) : Math.abs(terms[k]) * widths[k]);
      int pivot =
          IntStream.range(0, terms.length).filter(row::involves).boxed().max(better).orElse(-1);
      if (pivot >= 0) {
        add(row, pivot);
      } else if (row.bound() != 0) {
        throw new BadInputException("its equalities contradict each other; remove one");
      }
    }
  }

  List<LinearCondition> rows() {
    return rows;
  }

  List<Integer> pivots() {
    return pivots;
  }

  /** The same condition on the inputs that are no pivots. */
  LinearCondition withoutPivots(LinearCondition condition) {
    LinearCondition reduced = condition;
    for (int r = 0; r < rows.size(); r++) {
      reduced = eliminate(reduced, pivots.get(r), rows.get(r));
    }
    return reduced;
  }

  /** Sets each pivot to the value that meets its equality. */
  void solve(double[] values) {
    for (int r = 0; r < rows.size(); r++) {
      values[pivots.get(r)] = 0;
      values[pivots.get(r)] = 0.0 - rows.get(r).excess(values);
    }
  }

  private void add(LinearCondition row, int pivot) {
    double lead = row.coefficients()[pivot];
    double[] terms = new double[row.coefficients().length];
    for (int k = 0; k < terms.length; k++) {
      terms[k] = row.coefficients()[k] / lead;
    }
    LinearCondition unit = new LinearCondition(terms, row.bound() / lead, true);
    rows.replaceAll(other -> eliminate(other, pivot, unit));
    rows.add(unit);
    pivots.add(pivot);
  }

  private static LinearCondition eliminate(LinearCondition from, int pivot, LinearCondition by) {
    double factor = from.coefficients()[pivot];
    double[] terms = new double[from.coefficients().length];
    for (int k = 0; k < terms.length; k++) {
      terms[k] = difference(from.coefficients()[k], factor * by.coefficients()[k]);
    }
    return new LinearCondition(
        terms, difference(from.bound(), factor * by.bound()), from.equality());
  }

  private static double difference(double a, double b) {
    return Math.abs(a - b) <= CANCELLED * Math.abs(a) ? 0 : a - b;
  }
}
