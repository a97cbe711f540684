package org.sonde.goals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.api.choice.Pick;
import org.sonde.api.choice.Score;
import org.sonde.api.choice.Situation;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Site;
import org.sonde.goals.local.LocalProcess;

/**
 * The expected improvement on a trust region's centre, under local models of the objective and the
 * constraints.
 *
 * @param logScore its logarithm, without regard to the region
 * @param peak where that is highest in the region
 * @param noise the standard deviation of the objective's noise near the centre; 0 unless the
 *     surrogate has found some, since it may have taken a kink for noise but seldom misses any
 */
record LocalStep(Domain region, Score logScore, Pick peak, double noise) {
  /** The ascent starts from the centre, and from the best of this many points in the region. */
  private static final int PROBES = 32;

  /** Empty if the runs around the centre cannot be fitted. */
  static Optional<LocalStep> in(TrustRegion region, Situation situation) {
    Problem problem = situation.problem();
    int top = problem.topLevel();
    double[][] pending =
        situation.pending().stream()
            .filter(
                site -> site.level() == top && region.sharesChoices(site.point(), problem.domain()))
            .map(Site::point)
            .toArray(double[][]::new);
    Map<String, Posterior> models = new LinkedHashMap<>();
    for (String output : problem.goal().required()) {
      boolean objective =
          problem.goal().constraints().stream().noneMatch(bound -> bound.output().equals(output));
      Optional<LocalProcess> fitted =
          Optional.ofNullable(situation.posteriors().get(output))
              .flatMap(
                  global ->
                      LocalProcess.fit(
                          alike(global.observations().atLevel(top), region, problem.domain()),
                          region.centre(),
                          objective,
                          global.noisy()));
      if (fitted.isEmpty()) {
        return Optional.empty();
      }
      LocalProcess model = fitted.get();
      for (double[] point : pending) {
        model = model.given(point);
      }
      models.put(output, model);
    }
    return Optional.of(
        under(new Situation(problem, models, List.of(), top, situation.random()), region, pending));
  }

  private static Observations alike(Observations all, TrustRegion region, Domain domain) {
    return all.where(i -> region.sharesChoices(all.points()[i], domain));
  }

  private static LocalStep under(Situation local, TrustRegion region, double[][] pending) {
    Posterior target = local.target();
    ConstraintModel feasibility = new ConstraintModel(local);
    double sign = local.problem().goal().sign();
    double[][] centre = {region.centre()};
    double best = sign * target.means(centre)[0];
    boolean[] feasible = feasibility.expected(pending);
    double[] believed = target.means(pending);
    for (int i = 0; i < pending.length; i++) {
      if (feasible[i] && region.distance(pending[i]) < 2 * region.radius()) {
        best = Math.min(best, sign * believed[i]);
      }
    }
    List<Marginal> terms = new ArrayList<>(feasibility.logChances());
    terms.add(ExpectedImprovement.logImprovement(target, sign, best));
    Domain whole = local.problem().domain();
    Domain inside = whole.where(point -> region.contains(point, whole));
    GraduatedAscent ascent =
        GraduatedAscent.within(region.radius(), region.centre(), terms, inside);
    Pick peak =
        Stream.of(region.centre(), bestProbe(ascent, local.random()))
            .map(ascent::from)
            .max(Comparator.comparingDouble(Pick::score))
            .orElseThrow();
    double noise = target.noisy() ? Math.sqrt(target.noise(centre)[0]) : 0;
    return new LocalStep(inside, ascent.score(), peak, noise);
  }

  private static double[] bestProbe(GraduatedAscent ascent, RandomGenerator random) {
    double[] lower = ascent.lower();
    double[] upper = ascent.upper();
    double[][] probes = new double[PROBES][lower.length];
    for (double[] probe : probes) {
      Arrays.setAll(probe, k -> lower[k] + random.nextDouble() * (upper[k] - lower[k]));
    }
    double[] scores = ascent.score().at(probes);
    return probes[
        IntStream.range(0, PROBES).reduce((i, j) -> scores[j] > scores[i] ? j : i).orElseThrow()];
  }

  /** The expected improvement at the peak. */
  double gain() {
    return Math.exp(peak.score());
  }

  /** The score, which is 0 outside the region. */
  Score score() {
    return new LogProduct(List.of(new Confined(this)), () -> new double[][] {peak.point()});
  }

  private record Confined(LocalStep step) implements Score {
    @Override
    public double[] at(double[][] points) {
      return Arrays.stream(points)
          .mapToDouble(
              point ->
                  step.region.contains(point)
                      ? step.logScore.at(new double[][] {point})[0]
                      : Double.NEGATIVE_INFINITY)
          .toArray();
    }

    @Override
    public double withGradient(double[] point, double[] gradient) {
      Arrays.fill(gradient, 0);
      return step.region.contains(point)
          ? step.logScore.withGradient(point, gradient)
          : Double.NEGATIVE_INFINITY;
    }
  }
}
