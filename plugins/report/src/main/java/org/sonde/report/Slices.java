package org.sonde.report;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.problem.Domain;

/**
 * Predictions along each slider's input and over the first two, for every setting of the others.
 */
record Slices(Domain domain, Sliders sliders, Posterior posterior) {
  private static final int COARSEST = 9;
  private static final int FINEST_LINE = 257;
  private static final int FINEST_MAP = 97;
  private static final int TIMED_POINTS = 128;
  private static final int REGION_TESTS = 100_000;

  /** Nanoseconds for a prediction: the best of a few tries, since the machine may be busy. */
  static double pace(OutputView view) {
    double[][] sample = view.sample().points();
    double[][] points = Arrays.copyOf(sample, Math.min(sample.length, TIMED_POINTS));
    return IntStream.range(0, 3)
        .mapToDouble(
            attempt -> {
              long began = System.nanoTime();
              view.posterior().predict(points);
              return (double) (System.nanoTime() - began) / points.length;
            })
        .min()
        .orElseThrow();
  }

  /** Uses about so many predictions. */
  Fields data(int predictions) {
    List<Fields> lines =
        IntStream.range(0, sliders.size())
            .mapToObj(
                slider -> slice(List.of(slider), predictions / 3 / sliders.size(), FINEST_LINE))
            .toList();
    Fields map = !sliders.hasMap() ? null : slice(List.of(0, 1), predictions * 2 / 3, FINEST_MAP);
    return new Fields().with("lines", lines).with("map", map);
  }

  private Fields slice(List<Integer> axes, int predictions, int finest) {
    List<int[]> settings = sliders.settings(axes);
    int affordable = (int) Math.pow((double) predictions / settings.size(), 1.0 / axes.size());
    int steps = Math.max(COARSEST, Math.min(finest, affordable));
    List<double[]> grids =
        axes.stream().map(axis -> sliders.evenly(sliders.input(axis), steps)).toList();
    int each = grids.stream().mapToInt(grid -> grid.length).reduce(1, (a, b) -> a * b);

    double[][] points = new double[settings.size() * each][];
    for (int i = 0; i < points.length; i++) {
      points[i] = sliders.point(settings.get(i / each));
      for (int a = 0, rest = i % each; a < axes.size(); rest /= grids.get(a).length, a++) {
        points[i][sliders.input(axes.get(a))] = grids.get(a)[rest % grids.get(a).length];
      }
      points[i] = onEqualities(points[i], axes);
    }
    Prediction prediction = posterior.predict(points);
    boolean isMap = axes.size() > 1;
    // A line has gaps outside the region; a map needs the values there to interpolate its edge.
    double[] means = new double[points.length];
    Arrays.setAll(
        means, i -> isMap || domain.contains(points[i]) ? prediction.means()[i] : Double.NaN);
    List<double[]> shownGrids =
        IntStream.range(0, axes.size())
            .mapToObj(a -> sliders.inUserUnits(sliders.input(axes.get(a)), grids.get(a)))
            .toList();
    return new Fields()
        .with("axes", axes)
        .with("settings", settings)
        .with("grids", shownGrids)
        .with("mean", packed(means))
        .with("region", isMap && domain.hasRegion() ? region(settings) : null)
        .with("sd", packed(Arrays.stream(prediction.variances()).map(Math::sqrt).toArray()));
  }

  /**
   * Which cells of the map lie in the region: a bit each, on a finer grid than the predictions'.
   */
  private Fields region(List<int[]> settings) {
    int side = (int) Math.sqrt((double) REGION_TESTS / settings.size());
    double[][] across = new double[2][side];
    for (int a = 0; a < 2; a++) {
      int input = sliders.input(a);
      double[] ends = sliders.inUserUnits(input, sliders.evenly(input, 2));
      Arrays.setAll(across[a], cell -> sliders.across(input, ends, (cell + 0.5) / side));
    }
    BitSet inside = new BitSet();
    for (int i = 0; i < settings.size() * side * side; i++) {
      double[] point = sliders.point(settings.get(i / side / side));
      for (int a = 0, rest = i; a < 2; a++, rest /= side) {
        point[sliders.input(a)] = across[a][rest % side];
      }
      inside.set(i, domain.contains(onEqualities(point, List.of(0, 1))));
    }
    return new Fields()
        .with("side", side)
        .with("bits", Base64.getEncoder().encodeToString(inside.toByteArray()));
  }

  /** The inputs that a plot does not show move as little as they must. */
  private double[] onEqualities(double[] point, List<Integer> axes) {
    return domain.hasEqualities()
        ? domain.snap(point, k -> axes.stream().anyMatch(axis -> sliders.input(axis) == k))
        : point;
  }

  /** Single precision suffices once the offset and the scale are taken out. */
  static Fields packed(double[] values) {
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    double offset =
        range.getCount() == 0 ? 0 : Math.max(range.getMin(), Math.min(range.getMax(), 0));
    double scale = range.getMax() > range.getMin() ? range.getMax() - range.getMin() : 1;
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length);
    for (double value : values) {
      bytes.putFloat((float) ((value - offset) / scale));
    }
    return new Fields()
        .with("offset", offset)
        .with("scale", scale)
        .with("floats", Base64.getEncoder().encodeToString(bytes.array()));
  }
}
