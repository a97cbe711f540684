package org.sonde.analysis.error;

import static org.sonde.analysis.Statistics.square;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.analysis.Accuracy;
import org.sonde.analysis.Statistics;
import org.sonde.api.model.CurvePosterior;
import org.sonde.api.model.CurvePrediction;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Prediction;
import org.sonde.api.problem.Curve;

/**
 * Runs' curves beside what was predicted without them.
 *
 * @param positions those of the runs' own that the emulator has values at
 */
public record HeldOutCurves(double[] positions, List<Row> rows) {
  /** Neighbouring values err alike, so the bands are checked at no more positions than this. */
  private static final int MOST_CHECKED = 128;

  private static final int BLOCK = 64;

  /**
   * One run, with an entry for each position.
   *
   * @param variances with any noise
   */
  public record Row(double[] point, double[] truth, double[] means, double[] variances) {
    public double meanSquare() {
      return Statistics.mean(truth.length, j -> square(truth[j] - means[j]));
    }
  }

  /** No rows if the runs are numbers, or share no position with the emulator. */
  static HeldOutCurves of(CurvePosterior posterior, Observations truth) {
    Curve span = new Curve(posterior.grid(), posterior.grid());
    double[] positions =
        truth.curves().stream()
            .limit(1)
            .flatMapToDouble(curve -> Arrays.stream(curve.grid()))
            .filter(span::covers)
            .toArray();
    List<Row> rows = new ArrayList<>();
    CurvePosterior.Values values = posterior.at(positions);
    for (int from = 0; positions.length > 0 && from < truth.size(); from += BLOCK) {
      double[][] points =
          Arrays.copyOfRange(truth.points(), from, Math.min(truth.size(), from + BLOCK));
      for (CurvePrediction belief : values.predict(points)) {
        double[] found =
            Arrays.stream(positions).map(truth.curves().get(rows.size())::at).toArray();
        double[] variances = new double[positions.length];
        Arrays.setAll(variances, j -> belief.variances()[j] + belief.noise()[j]);
        rows.add(new Row(truth.points()[rows.size()], found, belief.means(), variances));
      }
    }
    return new HeldOutCurves(positions, rows);
  }

  /** Over all the values. */
  public double rmse() {
    return Math.sqrt(Statistics.mean(rows.size(), i -> rows.get(i).meanSquare()));
  }

  /** The root of the mean, over the positions, of the runs' variance. */
  public double spread() {
    return Math.sqrt(Statistics.mean(positions.length, j -> Statistics.variance(column(j))));
  }

  /** The values at positions where the runs differ, each less the runs' mean there. */
  public Accuracy accuracy() {
    int[] varied =
        IntStream.range(0, positions.length)
            .filter(j -> Statistics.variance(column(j)) > 0)
            .toArray();
    int[] all = varied.length > 0 ? varied : IntStream.range(0, positions.length).toArray();
    int[] checked = Statistics.evenly(all.length, MOST_CHECKED).map(j -> all[j]).toArray();
    int size = checked.length * rows.size();
    Accuracy accuracy =
        new Accuracy(new double[size], new Prediction(new double[size], new double[size]));
    int next = 0;
    for (int j : checked) {
      double centre = Statistics.mean(column(j));
      for (Row row : rows) {
        accuracy.truth()[next] = row.truth[j] - centre;
        accuracy.prediction().means()[next] = row.means[j] - centre;
        accuracy.prediction().variances()[next++] = row.variances[j];
      }
    }
    return accuracy;
  }

  private double[] column(int position) {
    return rows.stream().mapToDouble(row -> row.truth[position]).toArray();
  }
}
