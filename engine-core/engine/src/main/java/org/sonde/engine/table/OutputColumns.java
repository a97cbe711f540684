package org.sonde.engine.table;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.sonde.api.problem.Curve;

/**
 * Writes runs' outputs: a column for a number, and one for each position of a curve.
 *
 * @param grids of the outputs that are curves
 */
public record OutputColumns(List<String> outputs, Map<String, double[]> grids) {
  /** The headings of one output. */
  public List<String> headings(String output) {
    double[] grid = grids.get(output);
    return grid == null ? List.of(output) : Curve.columns(output, grid);
  }

  public List<String> headings() {
    return outputs.stream().flatMap(output -> headings(output).stream()).toList();
  }

  /** Adds one run's cells, and leaves empty those that it has no value for. */
  public Csv add(Csv row, Map<String, Double> values, Map<String, Curve> curves) {
    for (String output : outputs) {
      double[] grid = grids.get(output);
      Curve curve = curves.get(output);
      if (grid == null) {
        row.numbers(values.getOrDefault(output, Double.NaN));
      } else {
        row.numbers(
            curve == null ? Arrays.stream(grid).map(at -> Double.NaN).toArray() : curve.values());
      }
    }
    return row;
  }
}
