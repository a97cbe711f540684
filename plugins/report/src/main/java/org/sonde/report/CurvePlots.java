package org.sonde.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.analysis.Assessment;
import org.sonde.analysis.Phrases;
import org.sonde.analysis.Statistics;
import org.sonde.analysis.error.CurveError;
import org.sonde.analysis.error.CurveSample;
import org.sonde.analysis.error.HeldOutCurves;
import org.sonde.api.model.Band;
import org.sonde.api.model.CurvePosterior;
import org.sonde.api.model.CurvePrediction;
import org.sonde.api.problem.Axis;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Grid;
import org.sonde.api.problem.Output;
import org.sonde.api.problem.Run;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Normal;

/** Gathers the plots of an output that is a curve. A long one is drawn at some of its positions. */
record CurvePlots(Assessment results, CurvePosterior curve, String name) {
  private static final int MOST_RUNS = 30;
  private static final int MOST_INPUTS = 8;
  private static final int STOPS = 3;
  private static final int MOST_CHOICES = 5;
  private static final int MOST_POSITIONS = 400;
  private static final int CANDIDATES = 64;

  /** The inputs with the largest of these Sobol indices come first. */
  Fields data(Entry indices) {
    Output output = results.problem().output(name);
    Domain domain = results.problem().domain();
    double[] positions = CurveSample.positions(curve);
    double[] start = start(domain);
    CurvePosterior.Values values = curve.at(positions);
    List<Run> runs =
        results.runs().stream()
            .filter(run -> run.curve(name).isPresent())
            .sorted(Comparator.comparingInt(run -> run.site().level()))
            .toList();
    return new Fields()
        .with(
            "along",
            output.grid().map(Grid::along).filter(along -> !along.isEmpty()).orElse("position"))
        .with("log", output.scale() == Output.Scale.LOG)
        .with("positions", positions)
        .with("count", runs.size())
        .with(
            "runs",
            Statistics.evenly(runs.size(), MOST_RUNS)
                .mapToObj(i -> run(runs.get(i), positions))
                .toList())
        .with(
            "start",
            IntStream.range(0, Math.min(MOST_INPUTS, start.length))
                .mapToObj(k -> domain.inputs().get(k).name() + " = " + label(domain, start, k))
                .collect(
                    Collectors.joining(", ", "", start.length > MOST_INPUTS ? " and so on" : "")))
        .with(
            "effects",
            IntStream.range(0, start.length)
                .boxed()
                .sorted(
                    Comparator.comparingDouble(
                        k -> -indices.at(domain.inputs().get(k).name()).number().orElse(0)))
                .limit(MOST_INPUTS)
                .map(
                    k ->
                        new Fields()
                            .with("input", k)
                            .with("stops", stops(domain, values, start, k)))
                .toList())
        .with(
            "checks",
            CurveError.of(results.evidence(Objects.requireNonNull(results.posteriors().get(name))))
                .map(CurvePlots::checks)
                .orElse(null));
  }

  /** The middle of the inputs, or a point of the region near it. */
  private double[] start(Domain domain) {
    double[] centre = domain.snap(new double[domain.dimension()]);
    return domain.contains(centre)
        ? centre
        : Arrays.stream(domain.spread(CANDIDATES, results.random("start")))
            .min(Comparator.comparingDouble(point -> Lanes.dot(point, point)))
            .orElse(centre);
  }

  private Fields run(Run run, double[] positions) {
    return new Fields()
        .with("level", run.site().level())
        .with(
            "values",
            Slices.packed(
                Arrays.stream(positions).map(run.curve(name).orElseThrow()::at).toArray()));
  }

  private static List<Fields> stops(
      Domain domain, CurvePosterior.Values values, double[] start, int input) {
    Axis axis = domain.axis(input);
    List<Fields> stops = new ArrayList<>();
    for (double stop : axis.grid(axis.choices().isEmpty() ? STOPS : MOST_CHOICES)) {
      double[] moved = start.clone();
      moved[input] = stop;
      double[] point = domain.snap(moved);
      if (domain.contains(point)) {
        CurvePrediction belief = values.predict(new double[][] {point}).get(0);
        stops.add(banded(belief.means(), belief.band()).with("label", label(domain, point, input)));
      }
    }
    return stops;
  }

  private static String label(Domain domain, double[] point, int input) {
    double value = domain.toUser(point)[input];
    Axis axis = domain.axis(input);
    return axis.choices().isEmpty() ? Phrases.number(value, 4) : axis.text(value);
  }

  private static Fields checks(CurveError error) {
    List<HeldOutCurves.Row> rows =
        error.curves().rows().stream()
            .sorted(Comparator.comparingDouble(HeldOutCurves.Row::meanSquare))
            .toList();
    int[] shown = Statistics.evenly(error.curves().positions().length, MOST_POSITIONS).toArray();
    return new Fields()
        .with(
            "source",
            error.error().measured() ? "runs that it was not fitted to" : "runs that were held out")
        .with("size", rows.size())
        .with("positions", at(shown, j -> error.curves().positions()[j]))
        .with(
            "examples",
            List.of(
                example("A typical run", rows.get(rows.size() / 2), shown),
                example("The worst run", rows.get(rows.size() - 1), shown)))
        .with(
            "found",
            Slices.packed(
                at(
                    shown,
                    j ->
                        Math.sqrt(
                            Statistics.mean(
                                rows.size(),
                                i ->
                                    Statistics.square(
                                        rows.get(i).truth()[j] - rows.get(i).means()[j]))))))
        .with(
            "claimed",
            Slices.packed(
                at(
                    shown,
                    j ->
                        Math.sqrt(Statistics.mean(rows.size(), i -> rows.get(i).variances()[j])))));
  }

  private static Fields example(String title, HeldOutCurves.Row row, int[] shown) {
    IntToDoubleFunction half = j -> Normal.BAND_95 * Math.sqrt(row.variances()[j]);
    Band band =
        new Band(
            at(shown, j -> row.means()[j] - half.applyAsDouble(j)),
            at(shown, j -> row.means()[j] + half.applyAsDouble(j)));
    return banded(at(shown, j -> row.means()[j]), band)
        .with("title", title)
        .with("truth", Slices.packed(at(shown, j -> row.truth()[j])));
  }

  private static Fields banded(double[] means, Band band) {
    return new Fields()
        .with("mean", Slices.packed(means))
        .with("lower", Slices.packed(band.lower()))
        .with("upper", Slices.packed(band.upper()));
  }

  private static double[] at(int[] indices, IntToDoubleFunction value) {
    return Arrays.stream(indices).mapToDouble(value).toArray();
  }
}
