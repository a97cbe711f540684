package org.sonde.analysis.error;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonde.analysis.Accuracy;
import org.sonde.analysis.Statistics;
import org.sonde.api.model.Levelled;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Site;

/**
 * The error over the inputs as held-out runs show it. Each place's predicted variance is scaled by
 * the squared, standardised error of the run nearest to it.
 *
 * @param parts each observation's part of the mean squared error
 * @param top the held-out predictions of the top-level runs
 */
record CrossValidation(double[] parts, Accuracy top) {
  private static final int FOLDS = 8;

  /** The emulator's own claim counts as so much of a run, so one lucky hit never clears a cell. */
  private static final double PRIOR_WEIGHT = 0.05;

  /**
   * The refits behind each living posterior, by its own array of values. They take long, and both
   * {@code validate} and the report ask for them.
   */
  private static final Map<double[], Refits> REFITS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private record Refits(Surrogate surrogate, int runs, CrossValidation found) {}

  /** Those observations that the posterior can predict. */
  static Observations testable(Evidence evidence) {
    return evidence.posterior().capability(Levelled.class).isPresent()
        ? evidence.posterior().observations()
        : evidence.topLevel();
  }

  /** Leaves out each run with the parameters held. They were fitted to it, so this flatters. */
  static CrossValidation held(Evidence evidence, Cells cells) {
    Observations data = testable(evidence);
    Prediction heldOut = new Prediction(new double[data.size()], new double[data.size()]);
    for (int level : Arrays.stream(data.levels()).distinct().toArray()) {
      int[] rows = IntStream.range(0, data.size()).filter(i -> data.levels()[i] == level).toArray();
      place(level(evidence, level).leaveOneOut(), rows, heldOut);
    }
    double[] variances =
        cells.atRuns()
            ? atOwners(cells, heldOut)
            : Accuracy.ofFreshRuns(evidence.posterior(), cells.nodes()).variances();
    return of(evidence, data, heldOut, cells.shares(variances, data.size()));
  }

  /**
   * Leaves out an eighth of the points, at every level, and learns the parameters again. These fits
   * have fewer runs than the emulator, so this errs the other way.
   */
  static CrossValidation refitted(Evidence evidence, Cells cells) {
    double[] key = evidence.posterior().observations().values();
    Refits known = REFITS.get(key);
    if (known == null
        || !known.surrogate.equals(evidence.surrogate())
        || known.runs != evidence.runs().size()) {
      known = new Refits(evidence.surrogate(), evidence.runs().size(), byFolds(evidence, cells));
      REFITS.put(key, known);
    }
    return known.found;
  }

  private static CrossValidation byFolds(Evidence evidence, Cells cells) {
    Observations data = testable(evidence);
    Map<Site, Integer> folds = folds(evidence, data);
    int count = Math.min(FOLDS, folds.size());
    Prediction heldOut = new Prediction(new double[data.size()], new double[data.size()]);
    double[] logVariances = new double[cells.nodes().length];
    for (int fold = 0; fold < count; fold++) {
      Integer left = fold;
      Evidence rest =
          evidence.refitted(
              evidence.runs().stream()
                  .filter(run -> !left.equals(folds.get(new Site(run.site().point(), 0))))
                  .toList());
      for (int level : Arrays.stream(data.levels()).distinct().toArray()) {
        int[] rows =
            IntStream.range(0, data.size())
                .filter(i -> data.levels()[i] == level)
                .filter(i -> left.equals(folds.get(new Site(data.points()[i], 0))))
                .toArray();
        if (rows.length > 0) {
          double[][] points =
              Arrays.stream(rows).mapToObj(i -> data.points()[i]).toArray(double[][]::new);
          place(Accuracy.ofFreshRuns(level(rest, level), points), rows, heldOut);
        }
      }
      if (!cells.atRuns()) {
        double[] own = Accuracy.ofFreshRuns(rest.posterior(), cells.nodes()).variances();
        Arrays.setAll(logVariances, node -> logVariances[node] + Math.log(own[node]) / count);
      }
    }
    // The geometric mean, or the one fold with a hole at a node would speak for all.
    double[] weights =
        cells.atRuns()
            ? atOwners(cells, heldOut)
            : Arrays.stream(logVariances).map(Math::exp).toArray();
    return of(evidence, data, heldOut, cells.shares(weights, data.size()));
  }

  double rmse() {
    return Math.sqrt(Arrays.stream(parts).sum());
  }

  private static CrossValidation of(
      Evidence evidence, Observations data, Prediction heldOut, double[] expected) {
    double[] parts = new double[data.size()];
    for (int i = 0; i < parts.length; i++) {
      double square = Statistics.square(data.values()[i] - heldOut.means()[i]);
      parts[i] = part(expected[i], square, heldOut.variances()[i], parts.length);
    }
    int top = evidence.problem().topLevel();
    return new CrossValidation(
        parts, new Accuracy(data.values(), heldOut).where(i -> data.levels()[i] == top));
  }

  /**
   * One of so many runs' part of the mean squared error, from its own and what was claimed of it.
   */
  static double part(double expected, double square, double claimed, int runs) {
    double shown = expected * square / claimed;
    // A model that claims no error at all has no scale to correct, and its raw error stands.
    return Double.isFinite(shown)
        ? (shown + PRIOR_WEIGHT * expected) / (1 + PRIOR_WEIGHT)
        : Double.isNaN(square) ? expected : square / runs;
  }

  /**
   * The fold of each point, as a site at level 0. The scarce top-level points are dealt first, and
   * in random order, since every eighth row of a grid can be a whole line of it.
   */
  static Map<Site, Integer> folds(Evidence evidence, Observations data) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, data.size()).boxed().toList());
    RandomGenerator random = evidence.random();
    for (int i = order.size() - 1; i > 0; i--) {
      Collections.swap(order, i, random.nextInt(i + 1));
    }
    order.sort((a, b) -> Integer.compare(data.levels()[b], data.levels()[a]));
    Map<Site, Integer> folds = new HashMap<>();
    order.forEach(i -> folds.putIfAbsent(new Site(data.points()[i], 0), folds.size() % FOLDS));
    return folds;
  }

  private static Posterior level(Evidence evidence, int level) {
    return level == evidence.problem().topLevel()
        ? evidence.posterior()
        : evidence.posterior().capability(Levelled.class).orElseThrow().level(level);
  }

  /** Where the nodes are the runs themselves, a fresh run is as far from the rest as each is. */
  private static double[] atOwners(Cells cells, Prediction heldOut) {
    return Arrays.stream(cells.nearest()).mapToDouble(own -> heldOut.variances()[own[0]]).toArray();
  }

  private static void place(Prediction part, int[] rows, Prediction whole) {
    for (int k = 0; k < rows.length; k++) {
      whole.means()[rows[k]] = part.means()[k];
      whole.variances()[rows[k]] = part.variances()[k];
    }
  }
}
