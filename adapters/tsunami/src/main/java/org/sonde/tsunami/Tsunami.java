package org.sonde.tsunami;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.sonde.api.problem.Curve;
import org.sonde.api.problem.Grid;
import org.sonde.api.simulation.DirectSimulator;
import org.sonde.api.simulation.Request;
import org.sonde.api.simulation.RunFailure;

/**
 * The simulator at one grid size.
 *
 * @param outputs the gauges' names
 * @param fixed the parts of the source that are not inputs
 * @param times those of the gauges' records; without them, each gives its peak
 */
record Tsunami(
    LongWaves solver,
    List<String> outputs,
    Map<String, Double> fixed,
    boolean reparameterise,
    Optional<double[]> times)
    implements DirectSimulator {

  @Override
  public Map<String, Grid> curves() {
    Map<String, Grid> grids = new LinkedHashMap<>();
    times.ifPresent(
        unused -> outputs.forEach(name -> grids.put(name, new Grid("time", Optional.empty()))));
    return grids;
  }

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
    Hump source = reparameterise ? hump.reparameterised() : hump;
    Map<String, Double> byGauge = new LinkedHashMap<>();
    if (times.isPresent()) {
      List<Curve> records = solver.records(source, times.get());
      for (int i = 0; i < records.size(); i++) {
        byGauge.putAll(records.get(i).entries(outputs.get(i)));
      }
    } else {
      double[] peaks = solver.peaks(source);
      for (int i = 0; i < peaks.length; i++) {
        byGauge.put(outputs.get(i), peaks[i]);
      }
    }
    return byGauge;
  }

  private double value(String name, Request request) {
    return Objects.requireNonNull(request.inputs().getOrDefault(name, fixed.get(name)), name);
  }
}
