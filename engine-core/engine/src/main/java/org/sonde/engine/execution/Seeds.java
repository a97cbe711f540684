package org.sonde.engine.execution;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Derives every random stream from the study's seed, and from nothing that a restart changes. */
public final class Seeds {
  private static final int MASK = Integer.MAX_VALUE;

  private Seeds() {}

  /** The stream for a purpose at a place in the study. */
  public static RandomGenerator stream(long seed, String purpose, long... place) {
    long state = mix(seed);
    for (int i = 0; i < purpose.length(); i++) {
      state = mix(state ^ purpose.charAt(i));
    }
    for (long coordinate : place) {
      state = mix(state ^ coordinate);
    }
    return new SplittableRandom(state);
  }

  /** A run's own seed: a keyed permutation of the positive ints, so no two runs share one. */
  static int ofRun(long seed, int run) {
    long key = mix(seed);
    int value = run;
    do {
      for (int round = 0; round < 3; round++) {
        value = ((value + (int) (key >>> (16 * round))) * 0x2C1B3C6D) & MASK;
        value ^= value >>> 15;
      }
    } while (value == 0);
    return value;
  }

  private static long mix(long value) {
    return new SplittableRandom(value).nextLong();
  }
}
