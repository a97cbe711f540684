package org.sonde.polynomial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Prediction;
import org.sonde.api.problem.Domain;

/** Pseudospectral approximation, where the runs turn out to be a Gauss grid or a sparse grid. */
final class Projection {
  /**
   * If more than this share of the runs is on no complete grid, least squares is used instead,
   * since a projection ignores them.
   */
  private static final double MOST_UNUSED = 0.25;

  /**
   * From this level a normal input has nodes so far in the tails that they would dominate a
   * least-squares fit, so the projection is kept however many runs it ignores.
   */
  private static final int FAR_LEVEL = 4;

  private Projection() {}

  /** The projection, if the runs suit one. */
  static Optional<Approximation> of(Domain domain, Observations data) {
    List<Family> families = Family.of(domain);
    NodeValues values = NodeValues.of(domain, data);
    return onTensorGrid(families, data, values).or(() -> onSparseGrid(families, data, values));
  }

  private static Optional<Approximation> onTensorGrid(
      List<Family> families, Observations data, NodeValues values) {
    int[] sizes = values.distinctByInput();
    if (Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b) != values.size()
        || Arrays.stream(sizes).anyMatch(size -> size > GaussRule.MOST_NODES)) {
      return Optional.empty();
    }
    MultiIndex degrees = new MultiIndex(sizes).map(size -> size - 1);
    Predicate<MultiIndex> highest =
        term -> Arrays.stream(term.active()).anyMatch(k -> isHighest(term.get(k), degrees.get(k)));
    return new TensorGrid(families, degrees)
        .project(values)
        .map(terms -> Expansion.of(families, terms))
        .map(
            sum ->
                approximation(
                    sum, sum.energy(highest), x -> sum.partAt(x, highest.negate()), data, 0));
  }

  /** The last two degrees count as highest, since symmetry can make every other one vanish. */
  private static boolean isHighest(int degree, int last) {
    return degree >= Math.min(last, Math.max(2, last - 1));
  }

  private static Optional<Approximation> onSparseGrid(
      List<Family> families, Observations data, NodeValues values) {
    Smolyak sum = new Smolyak(families, values);
    int unused = values.size() - (int) sum.nodes();
    if (unused > MOST_UNUSED * values.size()
        && sum.grids().stream().noneMatch(levels -> reachesFar(families, levels))) {
      return Optional.empty();
    }
    double squaredError = SurplusForecast.squaredError(SurplusForecast.of(sum));
    return Optional.of(approximation(sum.sum(), squaredError, sum.coarserSum()::at, data, unused));
  }

  private static boolean reachesFar(List<Family> families, MultiIndex levels) {
    return Arrays.stream(levels.active())
        .anyMatch(k -> families.get(k) == Family.HERMITE && levels.get(k) >= FAR_LEVEL);
  }

  private static Approximation approximation(
      Expansion expansion,
      double squaredError,
      ToDoubleFunction<double[]> coarser,
      Observations data,
      int unused) {
    List<String> notes = new ArrayList<>();
    notes.add(
        "The polynomial for '%s' is a projection. Its standard deviation is one rough figure for all points, from the size of its highest terms, and its leave-one-out error is that of dropping them; validate it on fresh points."
            .formatted(data.output()));
    if (unused > 0) {
      notes.add(
          "The polynomial for '%s' leaves out %s of its runs, which complete no grid; 'method: least-squares' would use them."
              .formatted(data.output(), unused));
    }
    Supplier<Prediction> heldOut =
        () -> {
          double[] means = Arrays.stream(data.points()).mapToDouble(coarser).toArray();
          return new Prediction(means, Arrays.stream(means).map(mean -> squaredError).toArray());
        };
    return new Approximation(expansion, x -> squaredError, heldOut, notes);
  }
}
