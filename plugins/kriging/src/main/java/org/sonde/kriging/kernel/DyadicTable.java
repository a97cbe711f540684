package org.sonde.kriging.kernel;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sonde.numerics.Lanes;

/**
 * Tabulates a costly function of q ≥ 0 as Chebyshev interpolants, eight to each doubling of q and
 * each built on first use. The pieces shrink towards zero, where correlations are not smooth, and
 * q's own bits index them.
 */
final class DyadicTable {
  private static final int TERMS = 8;

  /** Leaves a double's exponent and three bits of its fraction, which number the piece. */
  private static final int SHIFT = 52 - 3;

  private static final long FIRST = Double.doubleToRawLongBits(0x1p-200) >>> SHIFT;
  private static final long END = Double.doubleToRawLongBits(0x1p24) >>> SHIFT;
  private static final double[][] CHEBYSHEV = chebyshevPolynomials();

  private final DoubleUnaryOperator function;
  private final double atZero;

  /** Threads may race to build a piece, but they build the same immutable one. */
  private final @Nullable Piece[] pieces = new Piece[(int) (END - FIRST)];

  private record Piece(
      double centre,
      double scale,
      double c0,
      double c1,
      double c2,
      double c3,
      double c4,
      double c5,
      double c6,
      double c7) {}

  /** The function must be 0 from 2²⁴ on. */
  DyadicTable(DoubleUnaryOperator function) {
    this.function = function;
    atZero = function.applyAsDouble(0);
  }

  double value(double q) {
    Piece p = piece(q);
    if (p == null) {
      return q < 1 ? atZero : 0;
    }
    double t = (q - p.centre) * p.scale;
    double square = t * t;
    return p.c0
        + p.c1 * t
        + square * (p.c2 + p.c3 * t + square * (p.c4 + p.c5 * t + square * (p.c6 + p.c7 * t)));
  }

  double slope(double q) {
    Piece p = piece(q);
    if (p == null) {
      return 0;
    }
    double t = (q - p.centre) * p.scale;
    double square = t * t;
    return p.scale
        * (p.c1
            + 2 * p.c2 * t
            + square
                * (3 * p.c3
                    + 4 * p.c4 * t
                    + square * (5 * p.c5 + 6 * p.c6 * t + 7 * p.c7 * square)));
  }

  private @Nullable Piece piece(double q) {
    long key = Double.doubleToRawLongBits(q) >>> SHIFT;
    if (key < FIRST || key >= END) {
      return null;
    }
    Piece piece = pieces[(int) (key - FIRST)];
    return piece != null ? piece : build(key);
  }

  private Piece build(long key) {
    double from = Double.longBitsToDouble(key << SHIFT);
    double halfWidth = (Double.longBitsToDouble((key + 1) << SHIFT) - from) / 2;
    double centre = from + halfWidth;
    double[] samples = new double[TERMS];
    Arrays.setAll(samples, i -> function.applyAsDouble(centre + halfWidth * Math.cos(angle(i))));
    // Expanding the differences from one sample keeps its rounding out of the higher terms.
    double[] c = new double[TERMS];
    for (int degree = 0; degree < TERMS; degree++) {
      double weight = 0;
      for (int i = 0; i < TERMS; i++) {
        weight += (samples[i] - samples[0]) * Math.cos(degree * angle(i));
      }
      Lanes.addScaled(weight * (degree == 0 ? 1 : 2) / TERMS, CHEBYSHEV[degree], 0, c, TERMS);
    }
    Piece piece =
        new Piece(
            centre, 1 / halfWidth, c[0] + samples[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7]);
    pieces[(int) (key - FIRST)] = piece;
    return piece;
  }

  private static double angle(int node) {
    return Math.PI * (node + 0.5) / TERMS;
  }

  private static double[][] chebyshevPolynomials() {
    double[][] t = new double[TERMS][TERMS];
    t[0][0] = 1;
    t[1][1] = 1;
    for (int degree = 2; degree < TERMS; degree++) {
      for (int k = 0; k < TERMS; k++) {
        t[degree][k] = (k == 0 ? 0 : 2 * t[degree - 1][k - 1]) - t[degree - 2][k];
      }
    }
    return t;
  }
}
