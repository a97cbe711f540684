package org.sonde.analysis.error;

import static org.sonde.analysis.Statistics.square;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sonde.analysis.Accuracy;
import org.sonde.analysis.HeldOutValues;
import org.sonde.analysis.Statistics;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.numerics.Normal;

/**
 * The best estimate of the root mean squared error that fresh top-level runs would show.
 *
 * @param factor it is known to within this factor, 19 times in 20
 * @param claimed the error that the emulator's own bands imply
 * @param noise the part of it that the emulator takes for scatter
 * @param spread the output's standard deviation over the same inputs
 * @param checks the fairest held-out predictions that there are
 * @param measured whether those are enough true runs to give the figure outright
 */
public record TrueError(
    double rmse,
    double factor,
    double claimed,
    double noise,
    double spread,
    HeldOutValues checks,
    boolean measured) {

  /** Held parameters flatter by their number for each run, and refits count in proportion. */
  private static final double REFIT_WEIGHT = 10;

  /** With more runs than this the refits take long and change little. */
  private static final int MOST_REFITTED = 400;

  /** What no count of runs removes from the standard deviation of the estimate's logarithm. */
  static final double LEAST_DOUBT = 0.3;

  /** Empty with fewer than two top-level runs, unless there are true runs. */
  public static Optional<TrueError> of(Evidence evidence) {
    if (evidence.curve().isPresent()) {
      return CurveError.of(evidence).map(CurveError::error);
    }
    Observations truth = evidence.truth();
    Optional<TrueError> measured =
        truth.size() > 0 ? Optional.of(against(evidence.posterior(), truth)) : Optional.empty();
    if (decisive(evidence, truth) || evidence.topLevel().size() < 2) {
      return measured;
    }
    // A few true runs, or those of one corner, can show a larger error but never a smaller one.
    TrueError inferred = inferred(evidence, true);
    return Optional.of(measured.filter(each -> each.rmse > inferred.rmse).orElse(inferred));
  }

  /** Whether true runs are enough, and spread widely enough, to give the error alone. */
  static boolean decisive(Evidence evidence, Observations truth) {
    return truth.size() >= HeldOutValues.FEW_VALUES
        && (evidence.importedOnly()
            || !new Coverage(evidence.problem().domain(), truth.points()).partial());
  }

  /** A quick figure that takes no fit, and tends to be low. It needs two top-level runs. */
  public static TrueError optimistic(Evidence evidence) {
    return evidence.curve().isPresent() ? CurveError.claimed(evidence) : inferred(evidence, false);
  }

  public List<Double> interval() {
    return List.of(rmse / factor, rmse * factor);
  }

  /** The error of the predicted mean alone, which more runs can lower. */
  public double reducible() {
    return noise > 0 ? rmse * Math.sqrt(Math.max(0, 1 - square(noise / claimed))) : rmse;
  }

  /** The same as a share of the standard deviation without the noise; NaN if there is none. */
  public double reducibleShare() {
    double signal = square(spread) - square(rmse) + square(reducible());
    return spread > 0 ? reducible() / Math.sqrt(Math.max(signal, 0)) : Double.NaN;
  }

  private static TrueError against(Posterior posterior, Observations truth) {
    Accuracy accuracy = Accuracy.against(posterior, truth);
    double[] squares = new double[truth.size()];
    Arrays.setAll(squares, i -> square(truth.values()[i] - accuracy.prediction().means()[i]));
    double[] values =
        truth.size() < HeldOutValues.FEW_VALUES
            ? truth.followedBy(posterior.observations().atLevel(truth.levels()[0])).values()
            : truth.values();
    return new TrueError(
        accuracy.rmse(),
        Math.exp(Normal.BAND_95 * Math.sqrt(samplingVariance(squares) / 2)),
        rootMean(accuracy.prediction().variances()),
        noise(posterior, truth.points()),
        Math.sqrt(Statistics.variance(values)),
        new HeldOutValues("runs that it was not fitted to", accuracy),
        truth.size() >= HeldOutValues.FEW_VALUES);
  }

  /** The geometric mean of a cross-validation that flatters and one that does the opposite. */
  private static TrueError inferred(Evidence evidence, boolean refit) {
    Observations data = CrossValidation.testable(evidence);
    Cells cells = Cells.of(evidence, data);
    CrossValidation held = CrossValidation.held(evidence, cells);
    CrossValidation fair =
        refit && data.size() <= MOST_REFITTED ? refitted(evidence, cells).orElse(held) : held;
    double weight = Math.min(0.5, REFIT_WEIGHT * evidence.parameters() / data.size());
    double shift =
        held.rmse() > 0 && fair.rmse() > 0 ? weight * Math.log(fair.rmse() / held.rmse()) : 0;
    double rmse = held.rmse() > 0 ? held.rmse() * Math.exp(shift) : fair.rmse();
    double doubt = square(LEAST_DOUBT) + samplingVariance(fair.parts()) + square(shift / 2);
    if (cells.atRuns() && refit && rmse > 0) {
      doubt += square(edgeExcess(evidence, data, rmse) / 2);
    }

    Prediction belief =
        cells.atRuns()
            ? held.top().prediction()
            : Accuracy.ofFreshRuns(evidence.posterior(), cells.nodes());
    double seen = Statistics.variance(evidence.topLevel().values());
    // The runs of an adaptive design crowd together, so their own spread is not the measure's.
    double variance =
        cells.atRuns() || seen == 0 ? seen : Statistics.variance(belief.means()) + square(rmse);
    return new TrueError(
        rmse,
        Math.exp(Normal.BAND_95 * Math.sqrt(doubt)),
        rootMean(belief.variances()),
        noise(evidence.posterior(), cells.nodes()),
        Math.sqrt(variance),
        new HeldOutValues(
            (evidence.problem().topLevel() > 0 ? "top-level runs" : "runs")
                + " that were left out in turn",
            fair.top()),
        false);
  }

  /**
   * By how much the error's logarithm is larger over all that imported runs reach. If it grows fast
   * towards their edges, a few rare inputs can make most of it, and the runs may include none.
   */
  private static double edgeExcess(Evidence evidence, Observations data, double rmse) {
    Cells reached = Cells.supported(evidence, data);
    return reached.nodes().length == 0
        ? 0
        : Math.log(Math.max(1, CrossValidation.held(evidence, reached).rmse() / rmse));
  }

  private static Optional<CrossValidation> refitted(Evidence evidence, Cells cells) {
    try {
      return Optional.of(CrossValidation.refitted(evidence, cells))
          .filter(found -> Double.isFinite(found.rmse()));
    } catch (RuntimeException needsEveryRun) {
      // A projection, for one, needs its whole design.
      return Optional.empty();
    }
  }

  /** That of the logarithm of the root of a sum, which is large if a few terms make the sum. */
  static double samplingVariance(double[] terms) {
    double sum = Arrays.stream(terms).sum();
    return sum > 0 ? Arrays.stream(terms).map(term -> square(term / sum)).sum() / 2 : 0;
  }

  private static double noise(Posterior posterior, double[][] points) {
    return posterior.noisy() ? rootMean(posterior.noise(points)) : 0;
  }

  private static double rootMean(double[] squares) {
    return Math.sqrt(Statistics.mean(squares));
  }
}
