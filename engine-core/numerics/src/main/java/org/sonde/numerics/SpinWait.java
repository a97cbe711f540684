package org.sonde.numerics;

import java.util.function.BooleanSupplier;

/**
 * Spins through a short wait instead of sleeping. A scheduler may wake a sleeping thread on its
 * waker's core, and take milliseconds to move it, which is longer than most pieces of work.
 */
final class SpinWait {
  private static final long NANOSECONDS = 3_000_000;

  private SpinWait() {}

  /** Returns when the condition holds, or it is time to sleep. Others get the core meanwhile. */
  @SuppressWarnings("ThreadPriorityCheck")
  static void until(BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean() && System.nanoTime() - start < NANOSECONDS) {
      Thread.yield();
    }
  }
}
