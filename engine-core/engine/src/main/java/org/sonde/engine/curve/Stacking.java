package org.sonde.engine.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.algebra.Matrix;

/**
 * Weighs three predictions of each value by their leave-one-out errors there: from the principal
 * components, from the knots, and from one smoother of whole curves. Both bases add their smoothed
 * remainder, so nothing is discarded. These errors only weigh and are never stated, since the bases
 * have seen the runs that are left out.
 */
final class Stacking {
  /** The fits' own variances count as so many runs against those that are left out. */
  private static final int PRIOR_RUNS = 2;

  private static final int MOST_LEFT_OUT = 128;

  /**
   * Fewer errors than this show little of their correlation, and the runs' own curves join them.
   */
  private static final int LEAST_PATTERNS = 24;

  private final CurveData data;
  private final Reduced reduced;
  private final Smoothers smoothers;
  private final Matrix centred;
  private final int length;

  /** The runs that are left out in turn; none if they cannot be. */
  private final int[] left;

  /** A row for each of those, with the error of each fit. */
  private final Matrix partErrors;

  /** A basis, the index of its first fit, and what it leaves of each run. */
  private record Member(Basis basis, int first, Matrix remainder) {}

  Stacking(CurveData data, Reduced reduced, List<Posterior> parts, int top) {
    this.data = data;
    this.reduced = reduced;
    smoothers = Smoothers.of(parts.subList(reduced.size(), parts.size()), data, top);
    centred = data.centred();
    length = centred.columns();
    int[] atTop = data.rowsAt(top);
    List<Prediction> predictions = leaveOneOut(parts, atTop.length);
    int[] picked = evenly(predictions.isEmpty() ? 0 : atTop.length, MOST_LEFT_OUT);
    left = Arrays.stream(picked).map(i -> atTop[i]).toArray();
    List<Observations> values = reduced.observations(data, centred);
    partErrors =
        Matrix.of(
            left.length,
            parts.size(),
            (i, row) ->
                Arrays.setAll(
                    row,
                    k ->
                        values.get(k).values()[atTop[picked[i]]]
                            - predictions.get(k).means()[picked[i]]));
  }

  Loadings loadings() {
    List<Member> members = new ArrayList<>();
    members.add(
        new Member(
            reduced.knots(), reduced.principal().size(), reduced.knots().remainder(centred)));
    if (reduced.principal().size() > 0) {
      members.add(new Member(reduced.principal(), 0, reduced.principal().remainder(centred)));
    }
    Matrix others = smoothers.ofRemainders().without(left);
    List<Matrix> errors =
        new ArrayList<>(members.stream().map(member -> errors(member, others)).toList());
    if (smoothers.ofCurves().fitted().isPresent() && left.length > 0) {
      errors.add(unexplained(centred, smoothers.ofCurves().without(left)));
    }
    double[][] weights = weights(errors);
    int runs = centred.rows();
    Matrix means = Matrix.zeros(reduced.size() + 2 * runs, length);
    Matrix combined = Matrix.zeros(left.length, length);
    for (int m = 0; m < errors.size(); m++) {
      Rows.addWeighted(errors.get(m), weights[m], combined, 0);
      if (m < members.size()) {
        Rows.addWeighted(
            members.get(m).basis().loadings(), weights[m], means, members.get(m).first());
        Rows.addWeighted(members.get(m).remainder(), weights[m], means, reduced.size());
      } else {
        Rows.addWeighted(centred, weights[m], means, reduced.size() + runs);
      }
    }
    return new Loadings(
        data.centre(), means, variances(members, errors, weights, combined), patterns(combined));
  }

  private Matrix errors(Member member, Matrix others) {
    Matrix own =
        Matrix.of(
            left.length,
            member.basis().size(),
            (i, row) -> Arrays.setAll(row, k -> partErrors.get(i, member.first() + k)));
    Matrix errors = own.times(member.basis().loadings());
    double[] rest = unexplained(member.remainder(), others).data();
    Lanes.addScaled(1, rest, 0, errors.data(), rest.length);
    return errors;
  }

  private Matrix unexplained(Matrix rows, Matrix weights) {
    return Rows.minus(Rows.select(rows, left), weights.times(rows));
  }

  /** For each prediction, its weight at each position: the inverse of its mean squared error. */
  private double[][] weights(List<Matrix> errors) {
    List<double[]> squares = errors.stream().map(Rows::meanSquares).toList();
    double[][] weights = new double[errors.size()][length];
    for (int j = 0; j < length; j++) {
      int at = j;
      double least = squares.stream().mapToDouble(own -> own[at]).min().orElseThrow();
      double total = 0;
      for (int m = 0; m < weights.length; m++) {
        double own = squares.get(m)[j];
        weights[m][j] = own > least ? least / own : 1;
        total += weights[m][j];
      }
      for (double[] own : weights) {
        own[j] /= total;
      }
    }
    return weights;
  }

  /**
   * As if the fits' errors were independent; then scaled at each position by what leaving runs out
   * shows that to miss.
   */
  private Matrix variances(
      List<Member> members, List<Matrix> errors, double[][] weights, Matrix combined) {
    int last = reduced.size();
    Matrix variances = Matrix.zeros(last + 2, length);
    // The sketch's variance at a point, over that among the runs, is the remainder's share too.
    double unit = smoothers.sketched() ? sketchVariance() : 1;
    for (int m = 0; m < members.size(); m++) {
      Member member = members.get(m);
      double[] squares = member.basis().loadings().data().clone();
      Lanes.multiply(squares, squares, squares.length);
      Rows.addWeighted(
          new Matrix(member.basis().size(), length, squares),
          weights[m],
          variances,
          member.first());
      double[] rest = Rows.meanSquares(data.withinLevels(member.remainder()));
      Lanes.scale(unit > 0 ? 1 / unit : 0, rest, length);
      Rows.addWeighted(new Matrix(1, length, rest), weights[m], variances, last);
    }
    double[] ofParts = Rows.meanSquares(partErrors);
    ofParts[last] = smoothers.sketched() ? ofParts[last] : 1;
    if (errors.size() > members.size()) {
      // The variance of the whole curve's sketch is the values' mean, and their errors share it
      // out.
      double[] shares = Rows.meanSquares(errors.get(members.size()));
      ofParts[last + 1] = Arrays.stream(shares).average().orElseThrow();
      Lanes.scale(ofParts[last + 1] > 0 ? 1 / ofParts[last + 1] : 0, shares, length);
      Rows.addWeighted(new Matrix(1, length, shares), weights[members.size()], variances, last + 1);
    }
    double[] expected = variances.combineRows(ofParts);
    double[] found = Rows.meanSquares(combined);
    double[] ratios = new double[length];
    Arrays.setAll(
        ratios,
        j ->
            expected[j] > 0
                ? (left.length * found[j] / expected[j] + PRIOR_RUNS) / (left.length + PRIOR_RUNS)
                : 1);
    Matrix scaled = Matrix.zeros(last + 2, length);
    Rows.addWeighted(variances, ratios, scaled, 0);
    return scaled;
  }

  private double sketchVariance() {
    return Arrays.stream(
            Rows.meanSquares(data.withinLevels(centred.timesTransposed(reduced.sketches().get(0)))))
        .average()
        .orElseThrow();
  }

  private Matrix patterns(Matrix errors) {
    int[] runs = evenly(centred.rows(), Math.max(0, LEAST_PATTERNS - errors.rows()));
    List<double[]> rows = new ArrayList<>();
    for (Matrix kind : List.of(errors, Rows.select(centred, runs))) {
      double[] squares = Rows.meanSquares(kind);
      for (int i = 0; i < kind.rows(); i++) {
        double[] row = kind.row(i);
        Arrays.setAll(row, j -> squares[j] > 0 ? row[j] / Math.sqrt(squares[j]) : 0);
        rows.add(row);
      }
    }
    return Rows.of(rows, length);
  }

  /** None if the surrogate cannot leave a run out, or there are too few. */
  private static List<Prediction> leaveOneOut(List<Posterior> parts, int runs) {
    try {
      List<Prediction> all =
          runs < 2 ? List.of() : parts.stream().map(Posterior::leaveOneOut).toList();
      return all.stream()
              .flatMapToDouble(own -> Arrays.stream(own.means()))
              .allMatch(Double::isFinite)
          ? all
          : List.of();
    } catch (UnsupportedOperationException cannot) {
      return List.of();
    }
  }

  private static int[] evenly(int count, int most) {
    int kept = Math.min(count, most);
    return IntStream.range(0, kept).map(i -> i * count / kept).toArray();
  }
}
