package org.sonde.reliability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.sonde.api.goal.Plot;
import org.sonde.api.goal.Section;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Run;
import org.sonde.numerics.Lanes;

/** The report's sections on a failure. */
record FailurePlots(Reliability found) {
  private static final int DOTS = 600;

  /** So many of the most important inputs are plotted, in pairs. */
  private static final int PLOTTED_INPUTS = 3;

  List<Section> sections() {
    if (!found.inSight()) {
      return List.of(new Section("How near the runs came", "", approaches(), List.of()));
    }
    Belief likeliest = found.designPoint();
    List<String> names = found.domain().inputs().stream().map(Input::name).toList();
    Map<String, Double> importance = found.importance();
    int[] ranked = importance.keySet().stream().mapToInt(names::indexOf).toArray();
    List<Plot> plots = new ArrayList<>();
    for (int b = 1; b < Math.min(PLOTTED_INPUTS, ranked.length); b++) {
      for (int a = 0; a < b; a++) {
        plots.add(map(ranked[a], ranked[b], likeliest));
      }
    }
    plots.addAll(approaches());
    Domain domain = found.domain();
    Map<String, String> point = found.worded(likeliest.normal());
    Map<String, String> median = found.worded(new double[ranked.length]);
    double[] scores = Importance.scores(domain, likeliest.normal());
    List<List<String>> table = new ArrayList<>();
    table.add(
        List.of("Input", "Importance", "Likeliest failure", "Median", "Standard deviations out"));
    for (int k : ranked) {
      String name = names.get(k);
      boolean ordered = domain.axis(k).choices().isEmpty();
      table.add(
          List.of(
              name,
              Math.round(100 * importance.getOrDefault(name, 0.0)) + "%",
              point.getOrDefault(name, ""),
              ordered ? median.getOrDefault(name, "") : "–",
              ordered
                  ? String.format(Locale.ROOT, "%.1f", Math.rint(10 * scores[k]) / 10 + 0.0)
                  : "–"));
    }
    return List.of(
        new Section(
            "Where it fails",
            "An input is important if its values among the failures differ from its usual ones.",
            plots,
            table));
  }

  private Plot map(int across, int up, Belief likeliest) {
    Domain domain = found.domain();
    FailureSample sample = found.probability().sample();
    Function<double[], Plot.Point> dot =
        point -> {
          double[] values = domain.toUser(point);
          return new Plot.Point(values[across], values[up], "");
        };
    int[] drawn =
        Systematic.draws(sample.weighted(b -> b.fails() ? 1 : 0), DOTS, new SplittableRandom(0));
    List<Plot.Series> series = new ArrayList<>();
    series.add(
        new Plot.Series(
            "failures of the emulator",
            Plot.Style.FAINT_DOTS,
            Arrays.stream(drawn)
                .distinct()
                .mapToObj(i -> dot.apply(sample.beliefs().get(i).point()))
                .toList()));
    series.addAll(runs(run -> run.inputs()[across], run -> run.inputs()[up]));
    series.add(
        new Plot.Series(
            "likeliest failure", Plot.Style.DOTS, List.of(dot.apply(likeliest.point()))));
    String x = domain.inputs().get(across).name();
    String y = domain.inputs().get(up).name();
    return new Plot(
        "Failures over %s and %s".formatted(x, y),
        "The grey dots are as dense as the failures are likely.",
        x,
        y,
        series);
  }

  /** Each output against how unusual its run is. */
  private List<Plot> approaches() {
    ToDoubleFunction<Run> radius =
        run -> {
          double[] normal = found.domain().toNormal(run.site().point());
          return Math.sqrt(Lanes.dot(normal, normal));
        };
    double furthest = found.runs().stream().mapToDouble(radius).max().orElse(1);
    List<Plot> plots = new ArrayList<>();
    for (String output : found.event().outputs()) {
      List<Plot.Series> series = new ArrayList<>();
      series.add(
          new Plot.Series(
              "threshold",
              Plot.Style.STROKES,
              found.event().thresholds().stream()
                  .filter(threshold -> threshold.output().equals(output))
                  .flatMap(
                      threshold ->
                          DoubleStream.of(0, furthest)
                              .mapToObj(x -> new Plot.Point(x, threshold.lower(), "")))
                  .toList()));
      series.addAll(runs(radius, run -> run.value(output)));
      plots.add(
          new Plot(
              "How far out %s meets its threshold".formatted(output),
              "Each run, by its distance from the inputs' median once they are made standard normal.",
              "standard deviations out",
              output,
              series));
    }
    return plots;
  }

  private List<Plot.Series> runs(ToDoubleFunction<Run> x, ToDoubleFunction<Run> y) {
    return Stream.of(true, false)
        .map(
            fails ->
                new Plot.Series(
                    fails ? "runs with a failure" : "safe runs",
                    Plot.Style.DOTS,
                    found.runs().stream()
                        .filter(run -> found.event().holds(run.outputs()) == fails)
                        .filter(run -> Double.isFinite(y.applyAsDouble(run)))
                        .limit(DOTS)
                        .map(
                            run ->
                                new Plot.Point(
                                    x.applyAsDouble(run), y.applyAsDouble(run), "Run " + run.id()))
                        .toList()))
        .filter(series -> !series.points().isEmpty())
        .toList();
  }
}
