package org.sonde.numerics;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.hipparchus.random.SobolSequenceGenerator;

/** The Sobol sequence with Owen's nested scrambling, strictly inside the unit cube. */
public final class ScrambledSobol {
  private static final int BITS = 32;
  private static final int DIGITS_PER_DRAW = 6;
  private static final int TREE_DEPTH = 18;

  private final SobolSequenceGenerator sequence;
  private final long[] keys;

  public ScrambledSobol(int dimension, RandomGenerator random) {
    sequence = new SobolSequenceGenerator(dimension);
    keys = new long[dimension];
    Arrays.setAll(keys, k -> random.nextLong());
  }

  public double[] next() {
    double[] point = sequence.nextVector();
    for (int k = 0; k < point.length; k++) {
      point[k] = (scramble((long) (point[k] * 0x1p32), keys[k]) + 0.5) * 0x1p-32;
    }
    return point;
  }

  /** Flips each binary digit by a random bit that depends on the digits above it. */
  private static long scramble(long digits, long key) {
    long flips = 0;
    for (int depth = 0; ; depth += DIGITS_PER_DRAW) {
      long randomBits =
          new SplittableRandom(key + ((digits | 1L << BITS) >>> (BITS - depth))).nextLong();
      if (depth == TREE_DEPTH) {
        // Points all but never share this many digits, so the rest need no tree.
        return digits ^ flips ^ randomBits >>> (Long.SIZE - BITS + depth);
      }
      // One draw holds the 63 random bits of a subtree six digits deep.
      int node = 1;
      for (int bit = BITS - 1 - depth; bit >= BITS - depth - DIGITS_PER_DRAW; bit--) {
        flips |= (randomBits >>> node & 1) << bit;
        node = 2 * node + (int) (digits >>> bit & 1);
      }
    }
  }
}
