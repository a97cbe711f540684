package org.sonde.tsunami;

/** The depth of the sea in m, everywhere on an endless map. */
sealed interface Seabed permits Seabed.Flat, DepthGrid {
  /** Zero on land. */
  double depthAt(double x, double y);

  double deepest();

  /** An ocean of one depth. */
  record Flat(double deepest) implements Seabed {
    @Override
    public double depthAt(double x, double y) {
      return deepest;
    }
  }
}
