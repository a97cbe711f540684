package org.sonde.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Relaxed;
import org.sonde.api.problem.Run;
import org.sonde.numerics.Normal;

/**
 * True values of one output beside what the emulator predicts for them.
 *
 * @param source where the true values come from, as a phrase in the plural
 * @param sds of an observation, so with any noise
 */
record Evidence(String source, double[] observed, double[] means, double[] sds) {
  private static final int ROUNDING_ULPS = 16;

  /** Against the true runs if any has the output, and otherwise by leave-one-out. */
  static Evidence of(Posterior posterior, int top, List<Run> truth) {
    String output = posterior.observations().output();
    List<Run> rows =
        truth.stream()
            .filter(run -> run.site().level() == top && run.outputs().containsKey(output))
            .toList();
    if (rows.isEmpty()) {
      return leaveOneOut(posterior, top);
    }
    double[][] points = rows.stream().map(run -> run.site().point()).toArray(double[][]::new);
    Prediction prediction = posterior.predict(points);
    double[] noise = posterior.noisy() ? posterior.noise(points) : new double[points.length];
    return new Evidence(
        "runs that it was not fitted to",
        rows.stream().mapToDouble(run -> run.outputs().getOrDefault(output, Double.NaN)).toArray(),
        prediction.means(),
        IntStream.range(0, points.length)
            .mapToDouble(i -> Math.sqrt(prediction.variances()[i] + noise[i]))
            .toArray());
  }

  /** A relaxed model makes no claim about the runs that it relaxed, so they are left out. */
  private static Evidence leaveOneOut(Posterior posterior, int top) {
    double[] values = posterior.observations().atLevel(top).values();
    if (values.length < 2) {
      return new Evidence("runs", new double[0], new double[0], new double[0]);
    }
    Prediction prediction = posterior.leaveOneOut();
    int[] kept =
        IntStream.range(0, values.length)
            .filter(i -> !(posterior instanceof Relaxed relaxed && relaxed.relaxes(values[i])))
            .toArray();
    return new Evidence(
        (kept.length < values.length
                ? "runs in its range of interest"
                : top > 0 ? "top-level runs" : "runs")
            + ", each left out in turn",
        Arrays.stream(kept).mapToDouble(i -> values[i]).toArray(),
        Arrays.stream(kept).mapToDouble(i -> prediction.means()[i]).toArray(),
        Arrays.stream(kept).mapToDouble(i -> Math.sqrt(prediction.variances()[i])).toArray());
  }

  int size() {
    return observed.length;
  }

  double rmse() {
    return Math.sqrt(average(i -> Math.pow(means[i] - observed[i], 2)));
  }

  /** The standard deviation of the true values. */
  double spread() {
    double centre = average(i -> observed[i]);
    return Math.sqrt(average(i -> Math.pow(observed[i] - centre, 2)));
  }

  /** The share of the true values within so many standard deviations. */
  double coverage(double reach) {
    return average(
        i ->
            Math.abs(means[i] - observed[i])
                    <= reach * sds[i] + ROUNDING_ULPS * Math.ulp(observed[i])
                ? 1
                : 0);
  }

  String coverageSentence() {
    return "The 95% bands hold "
        + Phrases.percent(coverage(Normal.BAND_95))
        + " of "
        + size()
        + " "
        + source
        + ".";
  }

  Map<String, @Nullable Object> data() {
    List<double[]> calibration =
        DoubleStream.of(
                0, 0.13, 0.25, 0.39, 0.52, 0.67, 0.84, 1.04, 1.28, 1.64, Normal.BAND_95, 2.58)
            .mapToObj(reach -> new double[] {2 * Normal.cdf(reach) - 1, coverage(reach)})
            .toList();
    return Entry.map(
        "source",
        source,
        "size",
        size(),
        "rmse",
        rmse(),
        "calibration",
        calibration,
        "points",
        Thinning.of(size()).mapToObj(i -> new double[] {observed[i], means[i], sds[i]}).toList());
  }

  private double average(IntToDoubleFunction term) {
    return IntStream.range(0, size()).mapToDouble(term).sum() / size();
  }
}
