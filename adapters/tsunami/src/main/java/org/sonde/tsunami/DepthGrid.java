package org.sonde.tsunami;

import java.util.Arrays;

/** Depths at the centres of square cells, read bilinearly. Its edge values carry on outwards. */
final class DepthGrid implements Seabed {
  private final double[][] rows;
  private final Place southWest;
  private final double cellKm;
  private final double deepest;

  /**
   * Takes over the rows, which run from south to north and are at most 0 on land.
   *
   * @param southWest the centre of the first cell
   */
  DepthGrid(double[][] rows, Place southWest, double cellKm) {
    this.rows = rows;
    this.southWest = southWest;
    this.cellKm = cellKm;
    deepest = Arrays.stream(rows).flatMapToDouble(Arrays::stream).max().orElse(0);
  }

  @Override
  public double depthAt(double x, double y) {
    double column = Math.max(0, Math.min(rows[0].length - 1, (x - southWest.x()) / cellKm));
    double row = Math.max(0, Math.min(rows.length - 1, (y - southWest.y()) / cellKm));
    double south = along(rows[(int) row], column);
    double north = along(rows[(int) Math.ceil(row)], column);
    return Math.max(0, south + (row - (int) row) * (north - south));
  }

  @Override
  public double deepest() {
    return deepest;
  }

  boolean covers(Place place) {
    double column = (place.x() - southWest.x()) / cellKm + 0.5;
    double row = (place.y() - southWest.y()) / cellKm + 0.5;
    return column >= 0 && column <= rows[0].length && row >= 0 && row <= rows.length;
  }

  private static double along(double[] row, double column) {
    double west = row[(int) column];
    return west + (column - (int) column) * (row[(int) Math.ceil(column)] - west);
  }
}
