package org.sonde.calibration;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.analysis.Phrases;
import org.sonde.api.BadInputException;
import org.sonde.api.Readings;
import org.sonde.api.Setup;
import org.sonde.api.Spelling;
import org.sonde.api.problem.Axis;
import org.sonde.api.problem.Curve;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Grid;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Output;

/** Reads and checks measurements, from a table or from the workflow itself. */
final class MeasurementReader {
  /** Each costs time in every one of the sampler's many thousand likelihoods. */
  private static final int MOST_ROWS = 5000;

  private static final List<String> REQUIRED = List.of("output", "value");
  private static final List<String> OWN = List.of("output", "value", "sd", "at");

  private final Setup setup;
  private final Domain domain;
  private final List<String> columns;
  private final List<Measurement> measurements = new ArrayList<>();
  private final List<Map<String, Object>> written = new ArrayList<>();
  private int[] known = {};
  private int withoutValue;

  MeasurementReader(Setup setup) {
    this.setup = setup;
    domain = setup.problem().domain();
    columns =
        Stream.concat(OWN.stream(), domain.inputs().stream().map(Input::name)).distinct().toList();
  }

  void read(Path file, Readings readings) {
    List<String> ignored = readings.rows(file, REQUIRED, columns, this::add);
    if (!ignored.isEmpty()) {
      setup.warn(
          "to",
          "%s: these columns are ignored: %s. Only output, value, sd, at and the inputs' names are read."
              .formatted(file.getFileName(), String.join(", ", ignored)));
    }
  }

  void read(List<Map<String, Object>> rows) {
    for (int i = 0; i < rows.size(); i++) {
      Readings.Row row = new Written(i + 1, rows.get(i));
      for (String key : rows.get(i).keySet()) {
        if (!columns.contains(key)) {
          throw row.fault(
              "there is no column '%s'; %s".formatted(key, Spelling.suggest(key, columns)));
        }
      }
      add(row);
    }
  }

  Experiment experiment(boolean discrepancy) {
    if (measurements.isEmpty()) {
      throw new BadInputException("there is no measurement; give rows with an output and a value");
    } else if (known.length == domain.dimension()) {
      throw new BadInputException(
          "every input has a column, so none is unknown; remove the columns of those to be found");
    } else if (withoutValue > 0) {
      setup.warn("to", "left out " + Phrases.count(withoutValue, "row") + " without a value");
    }
    return new Experiment(domain, measurements, known, discrepancy);
  }

  /** What was read, as a workflow would list it. */
  List<Map<String, Object>> rows() {
    return written;
  }

  private void add(Readings.Row row) {
    Output output = output(row);
    if (Double.isNaN(row.number("value")) && row.has("value")) {
      withoutValue++;
      return;
    } else if (measurements.size() == MOST_ROWS) {
      throw row.fault("the limit is " + MOST_ROWS + " measurements; thin or average them");
    }
    Map<String, Object> cells = new LinkedHashMap<>(Map.of("output", output.name()));
    OptionalDouble at = position(row, output);
    at.ifPresent(position -> cells.put("at", position));
    List<Double> condition = condition(row, cells);
    double value = finite(row, "value");
    cells.put("value", value);
    OptionalDouble sd = optional(row, "sd");
    sd.ifPresent(given -> cells.put("sd", given));
    if (sd.orElse(1) <= 0) {
      throw row.fault("sd must be above 0; leave it empty to have it estimated");
    }
    requireUnit(row, "value", output.unit());
    requireUnit(row, "sd", output.unit().isEmpty() ? row.unit("value") : output.unit());
    if (row.unit("sd").equals("%") && !List.of(output.unit(), row.unit("value")).contains("%")) {
      throw row.fault("sd is in %; give it in the units of the value");
    }
    measurements.add(new Measurement(output.name(), at, condition, value, sd));
    written.add(cells);
  }

  private Output output(Readings.Row row) {
    String name = row.text("output");
    List<String> outputs = setup.problem().outputs();
    if (!outputs.contains(name)) {
      throw row.fault(
          "no output is named '%s'; %s".formatted(name, Spelling.suggest(name, outputs)));
    }
    return setup.problem().output(name);
  }

  private static OptionalDouble position(Readings.Row row, Output output) {
    OptionalDouble at = optional(row, "at");
    if (at.isEmpty() && output.grid().isPresent()) {
      throw row.fault("'%s' is a curve; give the position under 'at'".formatted(output.name()));
    }
    Optional<double[]> grid = output.grid().flatMap(Grid::positions);
    try {
      grid.ifPresent(positions -> new Curve(positions, positions).at(at.orElseThrow()));
    } catch (IllegalArgumentException beyond) {
      throw row.fault(
          "'%s': %s; widen its grid, or remove this row"
              .formatted(output.name(), beyond.getMessage()));
    }
    return at;
  }

  private List<Double> condition(Readings.Row row, Map<String, Object> cells) {
    int[] given =
        IntStream.range(0, domain.dimension())
            .filter(k -> !OWN.contains(name(k)) && row.has(name(k)))
            .toArray();
    if (!measurements.isEmpty() && !Arrays.equals(given, known)) {
      throw row.fault("it gives other inputs than the first row; give each row the same ones");
    }
    known = given;
    double[] values = domain.toUser(new double[domain.dimension()]);
    for (int k : known) {
      values[k] = value(row, k);
      cells.put(name(k), domain.axis(k).choices().isEmpty() ? values[k] : row.text(name(k)));
    }
    double[] point = domain.toScaled(values);
    for (int k : known) {
      boolean taken =
          !domain.axis(k).discrete()
              || Math.abs(domain.toUser(point)[k] - values[k]) <= 1e-9 * Math.abs(values[k]);
      if (!domain.axis(k).inRange(values[k]) || !Double.isFinite(point[k]) || !taken) {
        throw row.fault(
            "%s never takes the value %s; widen that input, or remove this row"
                .formatted(name(k), row.text(name(k))));
      }
    }
    return Arrays.stream(known).mapToObj(k -> point[k]).toList();
  }

  private double value(Readings.Row row, int input) {
    Axis axis = domain.axis(input);
    String text = row.text(name(input));
    if (axis.choices().isEmpty()) {
      requireUnit(row, name(input), domain.inputs().get(input).unit());
      return finite(row, name(input));
    } else if (!axis.choices().contains(text)) {
      throw row.fault(
          "%s has no choice '%s'; %s"
              .formatted(name(input), text, Spelling.suggest(text, axis.choices())));
    }
    return axis.choices().indexOf(text);
  }

  private String name(int input) {
    return domain.inputs().get(input).name();
  }

  private static OptionalDouble optional(Readings.Row row, String column) {
    return Double.isNaN(row.number(column))
        ? OptionalDouble.empty()
        : OptionalDouble.of(finite(row, column));
  }

  private static double finite(Readings.Row row, String column) {
    double value = row.number(column);
    if (!Double.isFinite(value)) {
      throw row.fault(column + " needs a finite number in this row");
    }
    return value;
  }

  private static void requireUnit(Readings.Row row, String column, String unit) {
    String written = row.unit(column);
    if (!unit.isEmpty() && !written.isEmpty() && !written.equals(unit)) {
      throw row.fault(
          "%s is in %s, and must be in %s; convert it".formatted(column, written, unit));
    }
  }

  /** A row that stands in the workflow. */
  private record Written(int index, Map<String, Object> cells) implements Readings.Row {
    @Override
    public boolean has(String column) {
      return cells.containsKey(column);
    }

    @Override
    public String text(String column) {
      Object cell = cells.get(column);
      return cell == null ? "" : cell.toString();
    }

    @Override
    public double number(String column) {
      if (cells.get(column) instanceof Number number) {
        return number.doubleValue();
      } else if (!text(column).isEmpty()) {
        throw fault("%s: '%s' is not a number".formatted(column, text(column)));
      }
      return Double.NaN;
    }

    @Override
    public String unit(String column) {
      return "";
    }

    @Override
    public BadInputException fault(String message) {
      return new BadInputException("row " + index + ": " + message);
    }
  }
}
