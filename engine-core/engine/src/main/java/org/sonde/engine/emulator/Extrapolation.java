package org.sonde.engine.emulator;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.sonde.api.problem.Domain;
import org.sonde.engine.text.Words;
import org.sonde.numerics.DataSupport;

/** Counts the points that an emulator is asked about where its runs say nothing. */
public final class Extrapolation {
  private static final int REFERENCE_POINTS = 256;

  /** A scaled distance that allows for a table's rounding. */
  private static final double ON_EQUALITY = 0.01;

  private final Domain domain;
  private final DataSupport support;
  private final Set<String> inputs = new LinkedHashSet<>();
  private long seen;
  private long count;
  private long first;

  public Extrapolation(Emulator emulator) {
    domain = emulator.problem().domain();
    support = emulator.support();
  }

  static DataSupport supportOf(Emulator emulator) {
    Domain domain = emulator.problem().domain();
    return new DataSupport(
        emulator.outputs().stream()
            .flatMap(output -> Arrays.stream(emulator.posterior(output).observations().points()))
            .toArray(double[][]::new),
        domain.spread(REFERENCE_POINTS, new SplittableRandom(0)),
        domain::positions,
        domain.choiceInputs());
  }

  /** Looks at more rows, in the user's units. */
  public void note(double[][] rows) {
    for (double[] row : rows) {
      double[] point = domain.toScaled(row);
      seen++;
      if (!support.supports(point) || offEqualities(point)) {
        first = count++ == 0 ? seen : first;
        Arrays.stream(support.unseen(point))
            .forEach(k -> inputs.add(domain.inputs().get(k).name()));
        for (DataSupport.Slab slab : support.slabs()) {
          if (!support.within(slab, point)) {
            Arrays.stream(slab.axes()).forEach(k -> inputs.add(domain.inputs().get(k).name()));
          }
        }
      }
    }
  }

  /** Runs that keep to an equality say nothing of how the output changes away from it. */
  private boolean offEqualities(double[] point) {
    return domain.hasEqualities()
        && domain.squaredDistance(point, domain.snap(point)) > ON_EQUALITY * ON_EQUALITY;
  }

  public Optional<String> warning() {
    return count == 0
        ? Optional.empty()
        : Optional.of(
            "the runs say nothing about %s of %s, first row %s: no run %s. The means there are guesses, and the error bars may be far too narrow."
                .formatted(
                    count,
                    Words.count(seen, "row"),
                    first,
                    inputs.isEmpty()
                        ? "is near"
                        : "has such values of " + String.join(", ", inputs)));
  }
}
