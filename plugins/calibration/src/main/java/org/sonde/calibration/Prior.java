package org.sonde.calibration;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonde.api.BadInputException;
import org.sonde.api.problem.Domain;

/** The unknown inputs' distribution, as a function of independent standard normal coordinates. */
final class Prior {
  private static final int MOST_TRIES = 200_000;

  private final Experiment experiment;
  private final Domain domain;

  /** The inputs that have a coordinate. Known ones need theirs only to carry a correlation. */
  private final int[] drawn;

  Prior(Experiment experiment) {
    this.experiment = experiment;
    domain = experiment.domain();
    drawn =
        domain.independent()
            ? experiment.unknown()
            : IntStream.range(0, domain.dimension()).toArray();
  }

  int dimension() {
    return drawn.length;
  }

  /** The scaled point at the first coordinates, under the first condition; empty if not allowed. */
  Optional<double[]> point(double[] coordinates) {
    double[] normal = new double[domain.dimension()];
    for (int j = 0; j < drawn.length; j++) {
      normal[drawn[j]] = coordinates[j];
    }
    double[] point = domain.snap(domain.fromNormal(normal));
    return Optional.of(experiment.under(experiment.conditions().get(0), point))
        .filter(experiment::allows);
  }

  /** So many standard normal coordinates, of which the first give a point that is allowed. */
  double[] draw(int length, RandomGenerator random) {
    double[] coordinates = new double[length];
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      Arrays.setAll(coordinates, j -> random.nextGaussian());
      if (point(coordinates).isPresent()) {
        return coordinates;
      }
    }
    throw new BadInputException(
        "hardly any unknown inputs lie in the region under all the measured conditions; loosen the region");
  }

  /** The same points each time. */
  double[][] points(int count) {
    RandomGenerator random = new SplittableRandom(0);
    return IntStream.range(0, count)
        .mapToObj(i -> point(draw(dimension(), random)).orElseThrow())
        .toArray(double[][]::new);
  }
}
