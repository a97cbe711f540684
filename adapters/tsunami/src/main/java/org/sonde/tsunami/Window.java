package org.sonde.tsunami;

import java.util.List;

/**
 * The nodes that matter at each step: those that the wave has reached, and from which it can still
 * reach a gauge in time. No edge of this window is ever felt at a gauge, so it acts as a perfectly
 * open boundary. Lengths here are in cells, and node (i, j) lies at (i, j).
 */
final class Window {
  private final Place source;
  private final List<Place> gauges;
  private final double sourceReach;
  private final double gaugeReach;

  /**
   * The window for a wave that travels the given distance in all.
   *
   * @param slack how many widths of the grid's dispersed front to add to each reach
   */
  Window(Place source, double radius, List<Place> gauges, double travel, double slack) {
    this.source = source;
    this.gauges = gauges;
    double margin = 3 + slack * frontWidth(travel);
    sourceReach = radius + margin;
    gaugeReach = travel + margin;
  }

  /** On a grid, a sharp front spreads like an Airy function, over about this many cells. */
  static double frontWidth(double travel) {
    return StrictMath.cbrt(travel);
  }

  /**
   * The least and greatest x, then y, of the window at any time: it stays within the ellipses whose
   * foci are the source and a gauge. The gauges' own cells and a rim of nodes are included.
   */
  double[] bounds() {
    double[] bounds = {source.x(), source.x(), source.y(), source.y()};
    for (Place gauge : gauges) {
      double major = Math.max(sourceReach + gaugeReach, source.distanceTo(gauge)) / 2;
      double east = (gauge.x() - source.x()) / 2;
      double north = (gauge.y() - source.y()) / 2;
      widen(bounds, 0, source.x() + east, halfChord(major, north) + 2);
      widen(bounds, 2, source.y() + north, halfChord(major, east) + 2);
    }
    return bounds;
  }

  /** Sets the least and greatest x on a row, after the wave has travelled so far; false if none. */
  boolean span(double y, double travelled, double[] span) {
    double reached = halfChord(sourceReach + travelled, y - source.y());
    if (reached == 0) {
      return false;
    }
    span[0] = Double.POSITIVE_INFINITY;
    span[1] = Double.NEGATIVE_INFINITY;
    for (Place gauge : gauges) {
      double heard = halfChord(gaugeReach - travelled, y - gauge.y());
      if (heard > 0) {
        widen(span, 0, gauge.x(), heard);
      }
    }
    span[0] = Math.max(span[0], source.x() - reached);
    span[1] = Math.min(span[1], source.x() + reached);
    return span[0] <= span[1];
  }

  private static void widen(double[] bounds, int at, double centre, double half) {
    bounds[at] = Math.min(bounds[at], centre - half);
    bounds[at + 1] = Math.max(bounds[at + 1], centre + half);
  }

  private static double halfChord(double radius, double offset) {
    return Math.abs(offset) < radius ? Math.sqrt(radius * radius - offset * offset) : 0;
  }
}
