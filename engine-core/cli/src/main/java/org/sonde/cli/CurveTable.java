package org.sonde.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sonde.api.model.Band;
import org.sonde.api.model.CurvePrediction;

/**
 * A curve's columns of {@code predict}, as if each of its values were an output.
 *
 * @param names one for each position
 */
record CurveTable(List<String> names, List<CurvePrediction> rows) {

  Map<String, double[]> moments() {
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (int j = 0; j < names.size(); j++) {
      int at = j;
      columns.put(
          names.get(j) + "_mean", rows.stream().mapToDouble(row -> row.means()[at]).toArray());
      columns.put(
          names.get(j) + "_sd",
          rows.stream().mapToDouble(row -> Math.sqrt(row.variances()[at])).toArray());
    }
    return columns;
  }

  Map<String, double[]> bands() {
    List<Band> bands = rows.stream().map(CurvePrediction::band).toList();
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (int j = 0; j < names.size(); j++) {
      int at = j;
      columns.put(
          names.get(j) + "_lower", bands.stream().mapToDouble(band -> band.lower()[at]).toArray());
      columns.put(
          names.get(j) + "_upper", bands.stream().mapToDouble(band -> band.upper()[at]).toArray());
    }
    return columns;
  }
}
