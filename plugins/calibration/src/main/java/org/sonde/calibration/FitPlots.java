package org.sonde.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sonde.analysis.Phrases;
import org.sonde.api.goal.Plot;
import org.sonde.api.goal.Section;
import org.sonde.api.problem.Grid;
import org.sonde.api.problem.Output;
import org.sonde.api.problem.Problem;
import org.sonde.numerics.Normal;

/** The report's plots of the measurements beside the calibrated simulator. */
final class FitPlots {
  private static final int MOST_PLOTS = 12;
  private static final int WORST_ROWS = 8;
  private static final int FEWEST_ROWS = 3;
  private static final String MEASURED = "measured";
  private static final String SIMULATED = "simulator";

  private final Problem problem;
  private final Experiment experiment;
  private final double[] residuals;
  private final double[] sds;

  /** By row, the median of the simulator's value and the ends of its 95% band. */
  private final double[][] simulated;

  FitPlots(Problem problem, Findings findings) {
    this.problem = problem;
    experiment = findings.experiment();
    residuals = findings.fit().residuals();
    Inference inference = findings.inference();
    sds = inference.sds();
    simulated = new double[experiment.size()][];
    Arrays.setAll(simulated, row -> band(inference, row));
  }

  private static double[] band(Inference inference, int row) {
    List<Inference.Examined> draws = inference.examined();
    NormalMixture mixture =
        new NormalMixture(
            draws.stream().mapToDouble(draw -> draw.predicted().means()[row]).toArray(),
            draws.stream()
                .mapToDouble(
                    draw -> inference.likelihood().errors().variance(draw.predicted(), row))
                .toArray());
    return new double[] {mixture.quantile(0.5), mixture.quantile(0.025), mixture.quantile(0.975)};
  }

  Section section() {
    List<Plot> plots = new ArrayList<>();
    experiment
        .rowsByOutput()
        .forEach((name, rows) -> plots.addAll(plots(problem.output(name), rows)));
    List<Plot> shown = new ArrayList<>(plots.subList(0, Math.min(MOST_PLOTS, plots.size())));
    shown.add(residualPlot());
    return new Section(
        "The fit to the data",
        "Bands and bars hold 95%. The simulator is shown without any discrepancy. The table has the measurements that it misses most.",
        shown,
        table());
  }

  /** A curve has a plot for each condition, and a number one against each known input. */
  private List<Plot> plots(Output output, int[] rows) {
    String y = output.name() + (output.unit().isEmpty() ? "" : " (" + output.unit() + ")");
    List<Plot> plots = new ArrayList<>();
    if (experiment.get(rows[0]).at().isPresent()) {
      String x = output.grid().map(Grid::along).filter(name -> !name.isEmpty()).orElse("at");
      for (int[] own : experiment.grouped(rows, Measurement::condition).values()) {
        plots.add(
            plot(
                output.name(),
                experiment.conditionText(own[0]),
                x,
                y,
                own,
                row -> experiment.get(row).at().orElseThrow(),
                true));
      }
      return plots;
    }
    for (int k : rows.length < FEWEST_ROWS ? new int[0] : experiment.known()) {
      if (experiment.domain().axis(k).choices().isEmpty()) {
        plots.add(
            plot(
                output.name(),
                "",
                experiment.name(k),
                y,
                rows,
                row -> experiment.knownValue(row, k),
                experiment.known().length == 1));
      }
    }
    return plots;
  }

  private Plot plot(
      String title,
      String caption,
      String x,
      String y,
      int[] rows,
      IntToDoubleFunction along,
      boolean joined) {
    int[] order =
        Arrays.stream(rows)
            .boxed()
            .sorted(Comparator.comparingDouble(along::applyAsDouble))
            .mapToInt(row -> row)
            .toArray();
    IntToDoubleFunction value = row -> experiment.get(row).value();
    List<Plot.Point> lower = points(order, along, row -> simulated[row][1]);
    List<Plot.Point> upper = points(order, along, row -> simulated[row][2]);
    List<Plot.Point> outline = new ArrayList<>(lower);
    outline.addAll(upper);
    return new Plot(
        title,
        caption,
        x,
        y,
        List.of(
            new Plot.Series(MEASURED, Plot.Style.DOTS, points(order, along, value)),
            new Plot.Series(
                SIMULATED,
                joined ? Plot.Style.LINE : Plot.Style.DOTS,
                points(order, along, row -> simulated[row][0])),
            joined
                ? new Plot.Series(SIMULATED, Plot.Style.BAND, outline)
                : bars(SIMULATED, lower, upper),
            bars(
                MEASURED,
                points(order, along, row -> value.applyAsDouble(row) - Normal.BAND_95 * sds[row]),
                points(
                    order, along, row -> value.applyAsDouble(row) + Normal.BAND_95 * sds[row]))));
  }

  private Plot residualPlot() {
    int[] rows = IntStream.range(0, experiment.size()).toArray();
    IntToDoubleFunction along = row -> row + 1;
    List<Plot.Point> noise =
        List.of(
            new Plot.Point(0, -Normal.BAND_95, ""),
            new Plot.Point(rows.length + 1, -Normal.BAND_95, ""),
            new Plot.Point(0, Normal.BAND_95, ""),
            new Plot.Point(rows.length + 1, Normal.BAND_95, ""));
    return new Plot(
        "Residuals",
        "Measured less simulated. The band is the measurements' own error, and a bar the simulator's.",
        "measurement",
        "standard deviations",
        List.of(
            new Plot.Series(MEASURED, Plot.Style.DOTS, points(rows, along, row -> residuals[row])),
            new Plot.Series(MEASURED, Plot.Style.BAND, noise),
            bars(
                MEASURED,
                points(
                    rows,
                    along,
                    row -> (experiment.get(row).value() - simulated[row][1]) / sds[row]),
                points(
                    rows,
                    along,
                    row -> (experiment.get(row).value() - simulated[row][2]) / sds[row]))));
  }

  private List<Plot.Point> points(int[] rows, IntToDoubleFunction x, IntToDoubleFunction y) {
    return Arrays.stream(rows)
        .mapToObj(
            row ->
                new Plot.Point(
                    x.applyAsDouble(row),
                    y.applyAsDouble(row),
                    experiment.describe(row) + ": " + Phrases.number(y.applyAsDouble(row), 5)))
        .toList();
  }

  private static Plot.Series bars(String name, List<Plot.Point> from, List<Plot.Point> to) {
    List<Plot.Point> ends = new ArrayList<>();
    for (int i = 0; i < from.size(); i++) {
      ends.add(new Plot.Point(from.get(i).x(), from.get(i).y(), ""));
      ends.add(new Plot.Point(to.get(i).x(), to.get(i).y(), ""));
    }
    return new Plot.Series(name, Plot.Style.STROKES, ends);
  }

  private List<List<String>> table() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Measurement", "Value", "sd", "Simulator", "Off by (sd)"));
    IntStream.range(0, residuals.length)
        .boxed()
        .sorted(Comparator.comparingDouble(row -> -Math.abs(residuals[row])))
        .limit(WORST_ROWS)
        .forEach(
            row ->
                rows.add(
                    List.of(
                        experiment.describe(row),
                        Phrases.resolving(experiment.get(row).value(), sds[row]),
                        Phrases.number(sds[row], 2),
                        Phrases.resolving(simulated[row][0], sds[row]),
                        Phrases.number(residuals[row], 2))));
    return rows;
  }
}
