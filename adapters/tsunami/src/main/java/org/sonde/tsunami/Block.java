package org.sonde.tsunami;

import java.util.function.DoubleBinaryOperator;
import org.sonde.api.simulation.RunFailure;

/** A rectangle of nodes, which are the centres of the cells, from its south-west one. */
record Block(double firstColumn, double firstRow, int columns, int rows, double gridKm) {
  private static final int MOST_NODES = 16_000_000;

  /** The block that holds the least and greatest x, then y, given in cells. */
  static Block around(double[] bounds, double gridKm) throws RunFailure {
    double columns = Math.ceil(bounds[1]) - Math.floor(bounds[0]) + 1;
    double rows = Math.ceil(bounds[3]) - Math.floor(bounds[2]) + 1;
    if (!(columns * rows <= MOST_NODES)) {
      throw new RunFailure(
          "this run needs more than "
              + MOST_NODES
              + " grid nodes; raise grid-km or shorten the duration");
    }
    return new Block(
        Math.floor(bounds[0]), Math.floor(bounds[2]), (int) columns, (int) rows, gridKm);
  }

  /** A function of the place in km at every node, row by row. */
  double[][] sample(DoubleBinaryOperator field) {
    double[][] values = new double[rows][columns];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        values[row][column] =
            field.applyAsDouble(
                (firstColumn + column + 0.5) * gridKm, (firstRow + row + 0.5) * gridKm);
      }
    }
    return values;
  }
}
