package org.sonde.engine.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.sonde.api.model.Averaged;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;

/**
 * All that was learned of a curve.
 *
 * @param parts the posteriors of the numbers that it is reduced to
 * @param hardest the one among them that adds most to the curve's variance
 */
record CurveModel(
    CurveSurrogate surrogate,
    CurveData data,
    Reduced reduced,
    List<Posterior> parts,
    Loadings loadings,
    int hardest) {
  private static final int NODES = 64;

  static CurveModel of(
      CurveSurrogate surrogate, CurveData data, Reduced reduced, List<Posterior> parts) {
    int top = surrogate.problem().topLevel();
    Loadings loadings = new Stacking(data, reduced, parts, top).loadings();
    double[][] nodes = surrogate.problem().domain().spread(NODES, new SplittableRandom(0));
    int hardest = 0;
    double most = 0;
    for (int k = 0; k < reduced.size(); k++) {
      double variance =
          Arrays.stream(loadings.variances().row(k)).sum()
              * Arrays.stream(Averaged.leadingOf(parts.get(k)).predict(nodes).variances()).sum();
      hardest = variance > most ? k : hardest;
      most = Math.max(most, variance);
    }
    return new CurveModel(surrogate, data, reduced, List.copyOf(parts), loadings, hardest);
  }

  /** With further runs, and the same bases and parameters; empty if a part must be fitted again. */
  Optional<CurveModel> update(Observations more) {
    CurveData added = data.with(more);
    List<Posterior> updated = new ArrayList<>();
    for (Observations numbers : reduced.observations(added, added.centred())) {
      Optional<Posterior> next =
          parts.get(updated.size()).update(added.numbers(numbers.values(), List.of()));
      if (next.isEmpty()) {
        return Optional.empty();
      }
      updated.add(next.get());
    }
    return Optional.of(of(surrogate, data.with(data.runs().followedBy(more)), reduced, updated));
  }
}
