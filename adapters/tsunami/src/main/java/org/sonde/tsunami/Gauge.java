package org.sonde.tsunami;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sonde.api.problem.Curve;
import org.sonde.api.simulation.RunFailure;

/** Reads the surface bilinearly from the wet nodes around a place, and keeps the highest level. */
final class Gauge {
  private final int row;
  private final int column;
  private final double[] weights = new double[4];
  private final DoubleStream.Builder levels = DoubleStream.builder();
  private double peak = Double.NEGATIVE_INFINITY;
  private double last = Double.NaN;
  private double beforeLast = Double.NaN;

  Gauge(Place place, Block block, Seabed seabed) throws RunFailure {
    double km = block.gridKm();
    Place at = place.inCells(km);
    double west = Math.floor(at.x());
    double south = Math.floor(at.y());
    column = (int) (west - block.firstColumn());
    row = (int) (south - block.firstRow());
    for (int corner = 0; corner < 4; corner++) {
      double x = west + (corner & 1);
      double y = south + (corner >> 1);
      double share = (1 - Math.abs(at.x() - x)) * (1 - Math.abs(at.y() - y));
      weights[corner] = seabed.depthAt((x + 0.5) * km, (y + 0.5) * km) > 0 ? share : 0;
    }
    double wet = Arrays.stream(weights).sum();
    if (wet == 0) {
      throw new RunFailure(
          "the gauge at ["
              + place.x()
              + ", "
              + place.y()
              + "] is on land on this grid; move it out to sea or lower grid-km");
    }
    Arrays.setAll(weights, corner -> weights[corner] / wet);
  }

  /**
   * Takes the next reading.
   *
   * @param share how much of the step that led to it lies within the duration, up to 1
   */
  void read(Surface surface, double share) {
    double level = 0;
    for (int corner = 0; corner < 4; corner++) {
      level += weights[corner] * surface.height(row + (corner >> 1), column + (corner & 1));
    }
    peak = Math.max(peak, share < 1 ? last + share * (level - last) : level);
    // A crest falls between steps. The parabola's top keeps the peak smooth in the source.
    if (last > beforeLast && last >= level) {
      double slope = (level - beforeLast) / 2;
      peak = Math.max(peak, last + slope * slope / (2 * (2 * last - level - beforeLast)));
    }
    levels.add(level);
    beforeLast = last;
    last = level;
  }

  /** Every reading, from time 0 and so many seconds apart. It takes no more after this. */
  Curve record(double step) {
    double[] all = levels.build().toArray();
    return new Curve(IntStream.range(0, all.length).mapToDouble(i -> i * step).toArray(), all);
  }

  double peak() {
    return peak;
  }
}
