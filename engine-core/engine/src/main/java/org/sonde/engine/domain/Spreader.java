package org.sonde.engine.domain;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.api.BadInputException;
import org.sonde.api.problem.Domain;
import org.sonde.numerics.ScrambledSobol;

/** Spreads points over a region: by rejection where that works, and otherwise with a walk. */
final class Spreader {
  /** A region must hold at least about one point in this many. */
  private static final long TRIES_PER_POINT = 10_000;

  private static final long LEAST_TRIES = 200_000;

  /** Rejection gives way to a walk where it would keep less than one point in this many. */
  private static final int TRIES_TO_REJECT = 128;

  private static final int PROBES = 16 * TRIES_TO_REJECT;

  private final LinearRegion linear;
  private final InputAxis[] axes;
  private final Copula copula;

  /** Found at the first use, since most commands never sample. */
  private volatile @Nullable Plan plan;

  /** A walk can be needed and yet absent, if the conditions leave it no room. */
  private record Plan(boolean needsWalk, Optional<RegionSampler> walk) {}

  Spreader(LinearRegion linear, InputAxis[] axes, Copula copula) {
    this.linear = linear;
    this.axes = axes;
    this.copula = copula;
  }

  /** See {@link Domain#spread}. The domain may be any part of the one that this was made for. */
  double[][] spread(InputSpace domain, int count, RandomGenerator random) {
    ScrambledSobol sobol = new ScrambledSobol(axes.length, random);
    Plan known = plan(domain);
    UnaryOperator<double[]> tie =
        known.walk().map(walk -> walk.draws(random)).orElse(UnaryOperator.identity());
    double[][] points = new double[count][];
    int found = 0;
    for (long tries = 0; found < count; tries++) {
      if (tries > LEAST_TRIES + TRIES_PER_POINT * found) {
        throw new BadInputException(
            "the region holds %s of %s points tried; loosen it, %s"
                .formatted(
                    found,
                    tries,
                    known.needsWalk() && known.walk().isEmpty()
                        ? "as its linear conditions leave no room within the inputs' ranges, or write two opposite bounds as one equality with =="
                        : "or narrow the inputs' ranges around it"));
      }
      double[] point = tie.apply(domain.snapEach(domain.fromUnitCube(sobol.next())));
      if (domain.contains(point)) {
        points[found++] = point;
      }
    }
    return points;
  }

  private Plan plan(Domain domain) {
    Plan known = plan;
    if (known == null) {
      boolean needed = linear.hasEqualities() || rarelyHit(domain);
      known = new Plan(needed, needed ? RegionSampler.of(linear, axes) : Optional.empty());
      plan = known;
    }
    return known;
  }

  /** Rejection spreads points more evenly, and alone knows of correlation. */
  private boolean rarelyHit(Domain domain) {
    if (linear.conditions().isEmpty() || IntStream.of(linear.tied()).anyMatch(copula::ties)) {
      return false;
    }
    ScrambledSobol sobol = new ScrambledSobol(axes.length, new SplittableRandom(0));
    return Stream.generate(() -> domain.toUser(domain.fromUnitCube(sobol.next())))
            .limit(PROBES)
            .filter(x -> linear.conditions().stream().allMatch(side -> side.excess(x) <= 0))
            .limit(PROBES / TRIES_TO_REJECT)
            .count()
        < PROBES / TRIES_TO_REJECT;
  }
}
