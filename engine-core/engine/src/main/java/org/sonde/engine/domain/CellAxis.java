package org.sonde.engine.domain;

import java.util.stream.IntStream;

/** A few values, each as likely as any other, and so each with an equal cell of [-1, 1]. */
abstract class CellAxis extends UniformAxis {
  private final int cells;

  CellAxis(int cells) {
    this.cells = cells;
  }

  /** The cell that holds the coordinate, or the nearest one. */
  final int cell(double scaled) {
    return (int) Math.max(0, Math.min(cells - 1, (scaled + 1) / 2 * cells));
  }

  /** The coordinate of a cell's middle. A fraction lies between two middles. */
  final double middle(double cell) {
    return (2 * cell + 1 - cells) / cells;
  }

  @Override
  final double count() {
    return cells;
  }

  @Override
  public final boolean evenlySpaced() {
    return false;
  }

  @Override
  public final boolean roundable() {
    return false;
  }

  @Override
  public final double[] grid(int count) {
    return count < cells
        ? evenly(middle(0), middle(cells - 1), count)
        : IntStream.range(0, cells).mapToDouble(this::middle).toArray();
  }
}
