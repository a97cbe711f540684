package org.sonde.analysis;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Transformed;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Problem;
import org.sonde.numerics.Points;
import org.sonde.numerics.algebra.Matrix;

/** How well the top-level runs cover the region, in scaled units, where a range is 2 wide. */
final class DesignDiagnostics {
  /** Bounds probes × runs², which is what the kriging weights cost. */
  private static final double WORK = 5e9;

  private static final int PROBES = 4096;

  private DesignDiagnostics() {}

  static Map<String, Object> of(Problem problem, Posterior posterior, RandomGenerator random) {
    double[][] sites =
        Points.distinct(posterior.observations().atLevel(problem.topLevel()).points());
    Map<String, Object> result = new LinkedHashMap<>();
    result.put("points", sites.length);
    if (sites.length == 0) {
      return result;
    }
    double[][] probes = probes(problem.domain(), random);
    double fill = 0;
    for (double[] probe : probes) {
      fill = Math.max(fill, problem.domain().distanceToNearest(probe, sites));
    }
    result.put("fill-distance", fill);
    IntStream.range(1, sites.length)
        .mapToDouble(i -> problem.domain().distanceToNearest(sites[i], Arrays.copyOf(sites, i)) / 2)
        .min()
        .ifPresent(separation -> result.put("separation", separation));
    Optional<Kriging> kriging =
        posterior
            .capability(Kriging.class)
            .or(() -> Transformed.latentOf(posterior).capability(Kriging.class));
    if (kriging.isPresent()) {
      int count = Statistics.affordable(WORK / Statistics.square(sites.length), 256, PROBES / 2);
      result.put(
          "lebesgue-constant", lebesgueConstant(kriging.get(), Arrays.copyOf(probes, count)));
    }
    return result;
  }

  /** The worst places are often on faces and corners, so half the probes are pushed outwards. */
  private static double[][] probes(Domain domain, RandomGenerator random) {
    double[][] probes = domain.spread(PROBES, random);
    for (int i = 0; i < PROBES; i++) {
      if (random.nextBoolean()) {
        double[] pushed = probes[i].clone();
        for (int k = 0; k < pushed.length; k++) {
          if (domain.axis(k).bounded()) {
            pushed[k] = Math.max(-1, Math.min(1, 2 * pushed[k]));
          }
        }
        pushed = domain.snap(pushed);
        probes[i] = domain.contains(pushed) ? pushed : probes[i];
      }
    }
    return probes;
  }

  /** The most by which the mean can magnify an error in the data: max Σ |λᵢ(x)|. */
  private static double lebesgueConstant(Kriging kriging, double[][] probes) {
    int sites = kriging.sites().length;
    Matrix expansion =
        new Matrix(probes.length, sites + kriging.trendTerms(), kriging.expansion(probes));
    return IntStream.range(0, probes.length)
        .mapToDouble(i -> Arrays.stream(expansion.row(i), 0, sites).map(Math::abs).sum())
        .max()
        .orElseThrow();
  }
}
