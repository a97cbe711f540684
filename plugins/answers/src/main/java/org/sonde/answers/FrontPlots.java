package org.sonde.answers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.analysis.Phrases;
import org.sonde.answers.FrontEmulators.Belief;
import org.sonde.api.goal.Plot;
import org.sonde.api.goal.Results;
import org.sonde.api.goal.Section;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Run;
import org.sonde.numerics.Normal;
import org.sonde.numerics.ParetoFront;
import org.sonde.numerics.Points;

/** The report's plots of a front: one for each pair of objectives, over a table of its runs. */
final class FrontPlots {
  private static final int MOST_RUNS = 500;
  private static final int MOST_OUTPUTS = 12;
  private static final int BAND_POINTS = 100;
  private static final int CURVE_POINTS = 24;
  private static final String FRONT = "front";
  private static final String EMULATORS = "emulators";

  private final Results results;
  private final Goal goal;
  private final ObservedFront front;
  private final List<Run> shown;
  private final List<Belief> atShown;
  private final double[][] hopeful;
  private final double[][] cautious;

  /** The plots show what is better than this in both their objectives. */
  private final double[] window;

  FrontPlots(Results results, ObservedFront front) {
    this.results = results;
    this.front = front;
    goal = front.goal();
    shown = thinned(front.runs(), MOST_RUNS);
    Optional<FrontEmulators> emulators = FrontEmulators.of(results);
    atShown = emulators.map(each -> each.atRuns(shown)).orElse(List.of());
    List<Belief> beliefs =
        emulators.map(each -> FrontSearch.explore(results, front, each)).orElse(List.of());
    hopeful =
        FrontEmulators.losses(FrontEmulators.front(beliefs, -Normal.BAND_95), -Normal.BAND_95);
    cautious = FrontEmulators.losses(FrontEmulators.front(beliefs, Normal.BAND_95), Normal.BAND_95);
    double[] none = new double[goal.objectives().size()];
    Arrays.fill(none, Double.NaN);
    window = front.losses().reference(none);
  }

  List<Section> sections() {
    List<Plot> plots = new ArrayList<>();
    for (int x = 0; x < window.length; x++) {
      for (int y = x + 1; y < window.length; y++) {
        plots.add(pair(x, y));
      }
    }
    growth().ifPresent(plots::add);
    String text =
        "No other run is better than one of these in every objective. The band is where the emulators put the best trade-off between two objectives, from one end of their 95% bands to the other."
            + (window.length > 2
                ? " A run that lies behind it in one plot makes up for that in an objective which the plot leaves out."
                : "")
            + (atShown.stream().anyMatch(FrontPlots::uncertain)
                ? " Each cross is the 95% band of a run's values without their noise."
                : "")
            + (shown.size() < front.runs().size()
                ? " %s of the %s are shown; front.csv has them all."
                    .formatted(shown.size(), Phrases.count(front.runs().size(), "run"))
                : "");
    return List.of(new Section("The front", text, plots, table()));
  }

  private Plot pair(int x, int y) {
    List<Plot.Point> members =
        IntStream.range(0, shown.size()).mapToObj(i -> mark(shown.get(i), x, y, i + 1)).toList();
    Set<Integer> ids = front.runs().stream().map(Run::id).collect(Collectors.toSet());
    List<Run> others =
        front.contenders().stream()
            .filter(run -> !ids.contains(run.id()))
            .filter(run -> loss(run, x) <= window[x] && loss(run, y) <= window[y])
            .toList();
    List<Plot.Point> band = band(x, y);
    return new Plot(
        name(y) + " against " + name(x),
        "Better is %s and to the %s."
            .formatted(sign(y) > 0 ? "down" : "up", sign(x) > 0 ? "left" : "right"),
        name(x),
        name(y),
        Stream.of(
                new Plot.Series(FRONT, Plot.Style.DOTS, members),
                new Plot.Series(EMULATORS, Plot.Style.BAND, band),
                new Plot.Series(EMULATORS, Plot.Style.STROKES, outline(band)),
                new Plot.Series(FRONT, Plot.Style.STROKES, crosses(x, y)),
                new Plot.Series(
                    "other runs",
                    Plot.Style.FAINT_DOTS,
                    thinned(others, MOST_RUNS).stream().map(run -> mark(run, x, y, 0)).toList()))
            .filter(series -> !series.points().isEmpty())
            .toList());
  }

  /** For each value of one objective, the best of the other that is to be had with it. */
  private List<Plot.Point> band(int x, int y) {
    // Hopes far beyond the runs would squeeze the front into a corner.
    double left = Math.max(along(hopeful, x).getMin(), edge(x));
    double floor = edge(y);
    double right = end(x);
    double ceiling = end(y);
    List<Plot.Point> points = new ArrayList<>();
    for (double[][] losses : left < right ? List.of(hopeful, cautious) : List.<double[][]>of()) {
      for (int i = 0; i < BAND_POINTS; i++) {
        double at = left + (right - left) * i / (BAND_POINTS - 1);
        double best = ceiling;
        for (double[] loss : losses) {
          best = loss[x] <= at ? Math.min(best, loss[y]) : best;
        }
        points.add(point(x, at, y, Math.max(best, floor)));
      }
    }
    return points;
  }

  /** The edges of a band, without which a narrow one cannot be seen. */
  private static List<Plot.Point> outline(List<Plot.Point> band) {
    return IntStream.range(0, band.size())
        .filter(i -> i % BAND_POINTS > 0)
        .boxed()
        .flatMap(i -> Stream.of(band.get(i - 1), band.get(i)))
        .toList();
  }

  private double edge(int k) {
    return along(front.losses().points(), k).getMin() - front.losses().extent(k) / 2;
  }

  /** A band stops at the worst value on any front. Beyond it may lie values that cannot be. */
  private double end(int k) {
    double[][] all = Points.concat(front.losses().points(), Points.concat(hopeful, cautious));
    return Math.min(window[k], along(all, k).getMax());
  }

  private List<Plot.Point> crosses(int x, int y) {
    List<Plot.Point> ends = new ArrayList<>();
    for (Belief belief : atShown.stream().filter(FrontPlots::uncertain).toList()) {
      double[] middle = belief.means();
      double[] low = belief.losses(-Normal.BAND_95);
      double[] high = belief.losses(Normal.BAND_95);
      ends.add(point(x, low[x], y, middle[y]));
      ends.add(point(x, high[x], y, middle[y]));
      ends.add(point(x, middle[x], y, low[y]));
      ends.add(point(x, middle[x], y, high[y]));
    }
    return ends;
  }

  /** Empty if all runs were imported, and so cost nothing, or none beats the reference point. */
  private Optional<Plot> growth() {
    List<Run> paid = results.runs().stream().filter(run -> run.cost() > 0).toList();
    double[] reference = front.reference();
    double whole = front.losses().hypervolume(reference);
    List<Plot.Point> points = new ArrayList<>();
    for (Run last : thinned(paid, CURVE_POINTS)) {
      double spent =
          paid.stream().filter(run -> run.id() <= last.id()).mapToDouble(Run::cost).sum();
      ParetoFront then = front.after(last.id()).losses();
      points.add(new Plot.Point(spent, 100 * then.hypervolume(reference) / whole, ""));
    }
    return Optional.of(
            new Plot(
                "Hypervolume against cost",
                "From the last reference point.",
                "cost",
                "% of the last hypervolume",
                List.of(new Plot.Series("", Plot.Style.LINE, points))))
        .filter(unused -> whole > 0 && points.size() > 1);
  }

  private List<List<String>> table() {
    List<String> outputs =
        Stream.concat(goal.required().stream(), results.problem().outputs().stream())
            .filter(name -> shown.stream().allMatch(run -> run.curve(name).isEmpty()))
            .distinct()
            .limit(MOST_OUTPUTS)
            .toList();
    List<Input> inputs = results.problem().domain().inputs();
    List<String> headings = new ArrayList<>(List.of("run"));
    headings.addAll(outputs);
    inputs.forEach(
        input ->
            headings.add(input.name() + (input.unit().isEmpty() ? "" : " (" + input.unit() + ")")));
    List<List<String>> rows = new ArrayList<>(List.of(headings));
    for (Run run : shown) {
      List<String> cells = new ArrayList<>(List.of(Integer.toString(run.id())));
      outputs.forEach(output -> cells.add(text(run.value(output))));
      results
          .problem()
          .domain()
          .shown(run.inputs())
          .values()
          .forEach(
              value -> cells.add(value instanceof Double number ? text(number) : value.toString()));
      rows.add(cells);
    }
    return rows;
  }

  private Plot.Point mark(Run run, int x, int y, int row) {
    double across = run.value(name(x));
    double up = run.value(name(y));
    return new Plot.Point(
        across, up, "run %s: %s, %s".formatted(run.id(), text(across), text(up)), row);
  }

  private Plot.Point point(int x, double across, int y, double up) {
    return new Plot.Point(sign(x) * across, sign(y) * up, "");
  }

  private double loss(Run run, int k) {
    return sign(k) * run.value(name(k));
  }

  private String name(int k) {
    return goal.objectives().get(k).output();
  }

  private double sign(int k) {
    return goal.objectives().get(k).sign();
  }

  private static boolean uncertain(Belief belief) {
    return Arrays.stream(belief.sds()).anyMatch(sd -> sd > 0);
  }

  private static String text(double value) {
    return Double.isNaN(value) ? "–" : Phrases.number(value, 7);
  }

  private static DoubleSummaryStatistics along(double[][] points, int k) {
    return Arrays.stream(points).mapToDouble(point -> point[k]).summaryStatistics();
  }

  /** At most so many, evenly picked, with the first and the last. */
  static <T> List<T> thinned(List<T> all, int most) {
    return all.size() <= most
        ? all
        : IntStream.range(0, most)
            .mapToObj(i -> all.get((int) ((long) i * (all.size() - 1) / (most - 1))))
            .toList();
  }
}
