package org.sonde.engine.domain;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Conditions on values in the user's units, which must all hold.
 *
 * @param tests every condition but the equalities
 * @param linear the equalities, and those of the tests that are linear
 */
public record Region(List<Predicate<double[]>> tests, List<LinearCondition> linear) {
  public static final Region EVERYWHERE = new Region(List.of(), List.of());

  public Region {
    tests = List.copyOf(tests);
    linear = List.copyOf(linear);
  }

  boolean everywhere() {
    return tests.isEmpty() && linear.isEmpty();
  }

  boolean passes(double[] values) {
    for (Predicate<double[]> test : tests) {
      if (!test.test(values)) {
        return false;
      }
    }
    return true;
  }

  Region and(Predicate<double[]> test) {
    return new Region(Stream.concat(tests.stream(), Stream.of(test)).toList(), linear);
  }
}
