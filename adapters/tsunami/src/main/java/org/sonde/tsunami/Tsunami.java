package org.sonde.tsunami;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.sonde.api.simulation.DirectSimulator;
import org.sonde.api.simulation.Request;
import org.sonde.api.simulation.RunFailure;

/**
 * The simulator at one grid size.
 *
 * @param outputs the gauges' names
 * @param fixed the parts of the source that are not inputs
 */
record Tsunami(
    LongWaves solver, List<String> outputs, Map<String, Double> fixed, boolean reparameterise)
    implements DirectSimulator {
  @Override
  public Map<String, Double> simulate(Request request) throws RunFailure, InterruptedException {
    Hump hump =
        new Hump(
            new Place(value("x", request), value("y", request)),
            value("height", request),
            value("radius", request));
    if (!(hump.radius() > 0)) {
      throw new RunFailure("the radius is " + hump.radius() + " km, and must be above 0");
    }
    double[] peaks = solver.peaks(reparameterise ? hump.reparameterised() : hump);
    Map<String, Double> byGauge = new LinkedHashMap<>();
    for (int i = 0; i < peaks.length; i++) {
      byGauge.put(outputs.get(i), peaks[i]);
    }
    return byGauge;
  }

  private double value(String name, Request request) {
    return Objects.requireNonNull(request.inputs().getOrDefault(name, fixed.get(name)), name);
  }
}
