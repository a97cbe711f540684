package org.sonde.numerics.algebra;

/**
 * Writes or reads one row of a matrix that is never held whole. The array is reused and may be
 * longer than the row. An action may run on several threads, and must not call the back end.
 */
@FunctionalInterface
public interface RowAction {
  void apply(int index, double[] row);
}
