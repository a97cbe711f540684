package org.sonde.sequential;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Run;
import org.sonde.numerics.PointKey;

/** Accepts a point unless one of the given runs is there, up to rounding in the user's units. */
final class UnusedPoints implements Predicate<double[]> {

  private final Domain domain;
  private final Set<PointKey> taken = new HashSet<>();

  UnusedPoints(Domain domain, List<Run> runs) {
    this.domain = domain;
    runs.forEach(run -> taken.add(key(run.inputs())));
  }

  @Override
  public boolean test(double[] point) {
    return !taken.contains(key(domain.toUser(point)));
  }

  private PointKey key(double[] inputs) {
    return PointKey.of(domain.toScaled(inputs));
  }
}
