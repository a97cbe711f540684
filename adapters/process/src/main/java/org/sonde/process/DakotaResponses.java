package org.sonde.process;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonde.api.Setup;
import org.sonde.api.problem.Curve;
import org.sonde.api.problem.Grid;
import org.sonde.api.problem.Output;

/**
 * The outputs as a driver knows them. A curve is a field, whose values are labelled NAME_1, NAME_2
 * and so on.
 */
record DakotaResponses(List<String> outputs, Map<String, double[]> fields) {

  static DakotaResponses of(Setup setup) {
    Map<String, double[]> fields = new LinkedHashMap<>();
    for (Output output : setup.problem().declarations()) {
      Optional<double[]> grid = output.grid().flatMap(Grid::positions);
      grid.ifPresent(positions -> fields.put(output.name(), positions));
      if (output.grid().isPresent() && grid.isEmpty()) {
        setup.reject(
            "",
            "a driver must be told the length of the field '"
                + output.name()
                + "'; give that output a 'grid'");
      }
    }
    DakotaResponses responses = new DakotaResponses(setup.problem().outputs(), fields);
    if (!fields.isEmpty()
        && responses.labels().stream().distinct().count() < responses.labels().size()) {
      setup.reject("", "an output has the label of a field's value, such as NAME_1; rename it");
    }
    return responses;
  }

  List<String> labels() {
    return outputs.stream().flatMap(output -> labels(output).stream()).toList();
  }

  /** What the simulator gives, from the values by label. */
  Map<String, Double> gather(Map<String, Double> byLabel) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (String output : outputs) {
      List<String> labels = labels(output);
      double[] grid = fields.get(output);
      for (int j = 0; j < labels.size(); j++) {
        values.put(
            grid == null ? output : Curve.entry(output, grid[j]),
            byLabel.getOrDefault(labels.get(j), Double.NaN));
      }
    }
    return values;
  }

  private List<String> labels(String output) {
    double[] grid = fields.get(output);
    return grid == null
        ? List.of(output)
        : IntStream.rangeClosed(1, grid.length).mapToObj(i -> output + "_" + i).toList();
  }
}
