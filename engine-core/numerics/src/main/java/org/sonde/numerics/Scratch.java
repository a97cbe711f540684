package org.sonde.numerics;

/** A row that each thread reuses, so that hot loops allocate nothing. Give each use its own. */
public final class Scratch {
  static final Scratch LOOPS = new Scratch();

  @SuppressWarnings("ThreadLocalUsage") // Instances are constants.
  private final ThreadLocal<double[]> rows = ThreadLocal.withInitial(() -> new double[0]);

  /** At least this many numbers, holding whatever the last use left. */
  public double[] row(int length) {
    double[] row = rows.get();
    if (row.length < length) {
      row = new double[Math.max(length, 2 * row.length)];
      rows.set(row);
    }
    return row;
  }
}
