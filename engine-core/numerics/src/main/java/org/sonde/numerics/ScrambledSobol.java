package org.sonde.numerics;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.hipparchus.random.SobolSequenceGenerator;

/** The Sobol sequence with Owen's nested scrambling, strictly inside the unit cube. */
public final class ScrambledSobol {
  private static final int BITS = 32;
  private static final int BITS_PER_DRAW = 6;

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

  /** Flips each digit by a coin that depends on the digits above it. */
  private static long scramble(long digits, long key) {
    long flips = 0;
    long coins = 0;
    int node = 1;
    for (int depth = 0; depth < BITS; depth++) {
      int bit = BITS - 1 - depth;
      // One 64-bit draw holds the 63 coins of a subtree six digits deep.
      if (depth % BITS_PER_DRAW == 0) {
        coins = new SplittableRandom(key + ((digits | 1L << BITS) >>> (bit + 1))).nextLong();
        node = 1;
      }
      flips |= (coins >>> node & 1) << bit;
      node = 2 * node + (int) (digits >>> bit & 1);
    }
    return digits ^ flips;
  }
}
