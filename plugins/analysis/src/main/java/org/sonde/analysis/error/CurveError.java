package org.sonde.analysis.error;

import static org.sonde.analysis.Statistics.square;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.sonde.analysis.Accuracy;
import org.sonde.analysis.HeldOutValues;
import org.sonde.analysis.Statistics;
import org.sonde.api.model.CurvePosterior;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Prediction;
import org.sonde.api.problem.Site;
import org.sonde.numerics.Normal;

/**
 * The error of a curve's emulator over all its values. A run that is merely left out has still
 * shaped the basis, so every check here learns everything again without it.
 *
 * @param curves the held-out predictions behind it
 */
public record CurveError(TrueError error, HeldOutCurves curves) {
  /** Each fold takes many fits, so no more are made once so many runs were held out. */
  private static final int ENOUGH_RUNS = 50;

  private static final int NODES = 256;

  /** By each living posterior's own array of values, since several steps ask for them. */
  private static final Map<double[], Known> FOLDS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private record Known(int runs, Optional<CurveError> found) {}

  /** By true runs where they decide it, as for a number, and otherwise by cross-validation. */
  public static Optional<CurveError> of(Evidence evidence) {
    Optional<CurveError> measured = measured(evidence);
    if (measured.isPresent() && TrueError.decisive(evidence, evidence.truth())) {
      return measured;
    }
    Optional<CurveError> inferred = crossValidated(evidence);
    return measured
        .filter(own -> inferred.stream().allMatch(other -> own.error.rmse() > other.error.rmse()))
        .or(() -> inferred);
  }

  /** Against the true runs; empty if none has the curve. */
  public static Optional<CurveError> measured(Evidence evidence) {
    HeldOutCurves curves = HeldOutCurves.of(curve(evidence), evidence.truth());
    if (curves.rows().isEmpty()) {
      return Optional.empty();
    }
    boolean enough = curves.rows().size() >= HeldOutValues.FEW_VALUES;
    CurveSample sample =
        CurveSample.of(
            curve(evidence),
            curves.rows().stream()
                .limit(NODES)
                .map(HeldOutCurves.Row::point)
                .toArray(double[][]::new));
    double[] squares = curves.rows().stream().mapToDouble(HeldOutCurves.Row::meanSquare).toArray();
    return Optional.of(
        new CurveError(
            new TrueError(
                curves.rmse(),
                Math.exp(Normal.BAND_95 * Math.sqrt(TrueError.samplingVariance(squares) / 2)),
                sample.claimed(),
                sample.noise(),
                enough
                    ? curves.spread()
                    : spread(
                        evidence.topLevel().size() > 1 ? evidence.topLevel() : evidence.truth()),
                new HeldOutValues("values of runs that it was not fitted to", curves.accuracy()),
                enough),
            curves));
  }

  /** Empty with fewer than two top-level runs, or if the surrogate needs every run. */
  public static Optional<CurveError> crossValidated(Evidence evidence) {
    double[] key = evidence.posterior().observations().values();
    Known known = FOLDS.get(key);
    if (known == null || known.runs != evidence.runs().size()) {
      try {
        known =
            new Known(
                evidence.runs().size(),
                evidence.topLevel().size() < 2 ? Optional.empty() : Optional.of(byFolds(evidence)));
      } catch (RuntimeException needsEveryRun) {
        known = new Known(evidence.runs().size(), Optional.empty());
      }
      FOLDS.put(key, known);
    }
    return known.found;
  }

  /** What the emulator's own bands imply, which takes no fit. */
  static TrueError claimed(Evidence evidence) {
    CurveSample sample =
        CurveSample.of(
            curve(evidence), evidence.problem().domain().spread(NODES, evidence.random()));
    double[] none = {};
    return new TrueError(
        sample.claimed(),
        1,
        sample.claimed(),
        sample.noise(),
        Math.sqrt(sample.variation() + square(sample.claimed())),
        new HeldOutValues("values", new Accuracy(none, new Prediction(none, none))),
        false);
  }

  /**
   * Over the inputs, the predicted variances are scaled by the squared, standardised error of the
   * nearest held-out run. They are midway between the folds' own, which have fewer runs, and the
   * emulator's.
   */
  private static CurveError byFolds(Evidence evidence) {
    Observations top = evidence.topLevel();
    Map<Site, Integer> folds = CrossValidation.folds(evidence, evidence.posterior().observations());
    int[] foldOf =
        Arrays.stream(top.points())
            .mapToInt(point -> folds.getOrDefault(new Site(point, 0), 0))
            .toArray();
    List<Observations> parts = new ArrayList<>();
    for (int fold = 0, held = 0; held < Math.min(ENOUGH_RUNS, top.size()); fold++) {
      int left = fold;
      parts.add(top.where(i -> foldOf[i] == left));
      held += parts.get(fold).size();
    }
    Observations held = parts.stream().reduce(Observations::followedBy).orElseThrow();
    Cells cells = Cells.of(evidence, held);
    CurveSample own = CurveSample.of(curve(evidence), cells.nodes());
    double[] logs =
        Arrays.stream(own.variances()).map(variance -> Math.log(variance) / 2).toArray();
    List<HeldOutCurves.Row> rows = new ArrayList<>();
    List<Double> claims = new ArrayList<>();
    for (int fold = 0; fold < parts.size(); fold++) {
      Integer left = fold;
      CurvePosterior rest =
          curve(
              evidence.refitted(
                  evidence.runs().stream()
                      .filter(run -> !left.equals(folds.get(new Site(run.site().point(), 0))))
                      .toList()));
      rows.addAll(HeldOutCurves.of(rest, parts.get(fold)).rows());
      Arrays.stream(CurveSample.of(rest, parts.get(fold).points()).variances())
          .forEach(claims::add);
      if (!cells.atRuns()) {
        double[] variances = CurveSample.of(rest, cells.nodes()).variances();
        Arrays.setAll(logs, node -> logs[node] + Math.log(variances[node]) / 2 / parts.size());
      }
    }
    double[] expected =
        cells.atRuns()
            ? claims.stream().mapToDouble(claim -> claim / rows.size()).toArray()
            : cells.shares(Arrays.stream(logs).map(Math::exp).toArray(), rows.size());
    double[] terms =
        IntStream.range(0, rows.size())
            .mapToDouble(
                i ->
                    CrossValidation.part(
                        expected[i], rows.get(i).meanSquare(), claims.get(i), rows.size()))
            .toArray();
    double rmse = Math.sqrt(Arrays.stream(terms).sum());
    double seen = spread(top);
    HeldOutCurves curves = new HeldOutCurves(curve(evidence).grid(), rows);
    return new CurveError(
        new TrueError(
            rmse,
            Math.exp(
                Normal.BAND_95
                    * Math.sqrt(square(TrueError.LEAST_DOUBT) + TrueError.samplingVariance(terms))),
            cells.atRuns() ? Math.sqrt(Arrays.stream(expected).sum()) : own.claimed(),
            own.noise(),
            cells.atRuns() || seen == 0 ? seen : Math.sqrt(own.variation() + square(rmse)),
            new HeldOutValues(
                "values of "
                    + (evidence.problem().topLevel() > 0 ? "top-level runs" : "runs")
                    + " that were left out in turn",
                curves.accuracy()),
            false),
        curves);
  }

  private static double spread(Observations runs) {
    return Math.sqrt(
        Statistics.mean(
            runs.curves().get(0).grid().length,
            j ->
                Statistics.variance(
                    runs.curves().stream().mapToDouble(curve -> curve.values()[j]).toArray())));
  }

  private static CurvePosterior curve(Evidence evidence) {
    return evidence.curve().orElseThrow();
  }
}
