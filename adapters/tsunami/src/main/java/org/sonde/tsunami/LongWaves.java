package org.sonde.tsunami;

import java.util.ArrayList;
import java.util.List;
import org.sonde.api.problem.Curve;
import org.sonde.api.simulation.RunFailure;

/**
 * Follows a hump's waves to the gauges.
 *
 * @param slack the window's margin in widths of the front; raising it must change nothing
 */
record LongWaves(Seabed seabed, List<Place> gauges, double gridKm, double seconds, double slack) {
  static final double USUAL_SLACK = 4;
  private static final double GRAVITY = 9.80665;
  private static final double CFL = 0.2;

  /** The highest level at each gauge, in m. */
  double[] peaks(Hump hump) throws RunFailure, InterruptedException {
    return follow(hump, travel(hump)).stream().mapToDouble(Gauge::peak).toArray();
  }

  /** The level at each gauge at these times, in m and s. */
  List<Curve> records(Hump hump, double[] times) throws RunFailure, InterruptedException {
    double step = CFL * seconds / wholeTravel();
    return follow(hump, wholeTravel()).stream().map(gauge -> gauge.record(step).on(times)).toList();
  }

  private List<Gauge> follow(Hump hump, double travel) throws RunFailure, InterruptedException {
    Window window =
        new Window(
            hump.centre().inCells(gridKm),
            hump.radius() / gridKm,
            gauges.stream().map(gauge -> gauge.inCells(gridKm)).toList(),
            travel,
            slack);
    Block block = Block.around(window.bounds(), gridKm);
    Surface surface = atRest(hump, block);
    List<Gauge> readers = new ArrayList<>();
    for (Place place : gauges) {
      readers.add(new Gauge(place, block, seabed));
    }
    readers.forEach(gauge -> gauge.read(surface, 1));
    for (int step = 0; step < travel / CFL; step++) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      advance(surface, block, window, step * CFL);
      if (step == 0) {
        surface.halveChange();
      }
      surface.flip();
      for (Gauge gauge : readers) {
        gauge.read(surface, travel / CFL - step);
      }
    }
    return readers;
  }

  /** How many cells the fastest wave travels in the whole time. */
  private double wholeTravel() {
    return Math.sqrt(GRAVITY * seabed.deepest()) * seconds / (1000 * gridKm);
  }

  /** How many cells the fastest wave must travel before every peak is known. */
  private double travel(Hump hump) {
    double whole = wholeTravel();
    double farthest = gauges.stream().mapToDouble(hump.centre()::distanceTo).max().orElse(0);
    double passed = (farthest + hump.radius()) / gridKm;
    double front = Window.frontWidth(passed);
    // In an open, flat ocean nothing comes back, and only a trough follows the hump's far edge.
    // But a hump narrower than the grid's front trails ripples that can top its own crest.
    boolean endsEarly =
        seabed instanceof Seabed.Flat && hump.height() >= 0 && hump.radius() >= front * gridKm;
    return endsEarly ? Math.min(whole, passed + front) : whole;
  }

  private Surface atRest(Hump hump, Block block) {
    if (seabed instanceof Seabed.Flat) {
      return new Surface(block.sample(hump::heightAt), CFL * CFL);
    }
    // Land is never read and exchanges nothing, so the part of a hump on it does no harm.
    return new Surface(
        block.sample(hump::heightAt),
        block.sample((x, y) -> CFL * CFL * seabed.depthAt(x, y) / seabed.deepest()));
  }

  private static void advance(Surface surface, Block block, Window window, double travelled) {
    double[] span = new double[2];
    for (int row = 1; row < block.rows() - 1; row++) {
      if (window.span(block.firstRow() + row, travelled, span)) {
        int from = Math.max(1, (int) (span[0] - block.firstColumn()));
        int to = Math.min(block.columns() - 1, (int) (span[1] - block.firstColumn()) + 1);
        if (from < to) {
          surface.advance(row, from, to);
        }
      }
    }
  }
}
