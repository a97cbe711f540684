package org.sonde.polynomial;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/** Products of orthonormal polynomials, one for each of some lists of degrees. */
final class Basis {
  private final List<Family> families;
  private final List<MultiIndex> terms;
  private final int[][] active;
  private final int[] highest;

  Basis(List<Family> families, Collection<MultiIndex> terms) {
    this.families = families;
    this.terms = List.copyOf(terms);
    active = terms.stream().map(MultiIndex::active).toArray(int[][]::new);
    highest = new int[families.size()];
    Arrays.setAll(highest, k -> terms.stream().mapToInt(term -> term.get(k)).max().orElse(0));
  }

  List<MultiIndex> terms() {
    return terms;
  }

  /** Every term's value at a point. */
  double[] at(double[] point) {
    double[][] factors = new double[point.length][];
    Arrays.setAll(factors, k -> families.get(k).values(point[k], highest[k]));
    double[] values = new double[active.length];
    for (int t = 0; t < values.length; t++) {
      int[] degrees = terms.get(t).entries();
      double product = 1;
      for (int k : active[t]) {
        product *= factors[k][degrees[k]];
      }
      values[t] = product;
    }
    return values;
  }
}
