package org.sonde.sequential;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;

/** Accepts the points that none of some runs has taken, up to rounding in the user's units. */
final class Vacancy implements Predicate<double[]> {
  private static final double RESOLUTION = 0x1p32;

  private final Domain domain;
  private final Set<Site> taken = new HashSet<>();

  Vacancy(Domain domain, List<Run> runs) {
    this.domain = domain;
    runs.forEach(run -> taken.add(key(run.inputs())));
  }

  @Override
  public boolean test(double[] point) {
    return !taken.contains(key(domain.toUser(point)));
  }

  private Site key(double[] inputs) {
    double[] scaled = domain.toScaled(inputs);
    Arrays.setAll(scaled, k -> Math.rint(scaled[k] * RESOLUTION) + 0.0);
    return new Site(scaled, 0);
  }
}
