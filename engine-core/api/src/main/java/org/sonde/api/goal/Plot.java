package org.sonde.api.goal;

import java.util.List;

/**
 * A figure of the report. An axis becomes logarithmic if its values are positive and span widely.
 *
 * @param x the name of the horizontal axis
 * @param y the name of the vertical axis
 */
public record Plot(String title, String caption, String x, String y, List<Series> series) {
  /** How a series is drawn. */
  public enum Style {
    DOTS,
    /** Small and grey, as a background. */
    FAINT_DOTS,
    /** A stroke from the first point to the second, from the third to the fourth, and so on. */
    STROKES,
    LINE,
    /** Each value holds until the next. */
    STEPS,
    /** The area between the points that come first and, in the same order, the second half. */
    BAND
  }

  /**
   * Points that belong together.
   *
   * @param name for the legend; may be empty. Series that share one have the same colour.
   */
  public record Series(String name, Style style, List<Point> points) {}

  /**
   * One point.
   *
   * @param tip shown under the pointer; if empty, the coordinates are
   * @param row the row of the section's table that a click on it shows; 0 for none
   */
  public record Point(double x, double y, String tip, int row) {
    public Point(double x, double y, String tip) {
      this(x, y, tip, 0);
    }
  }
}
