package org.sonde.tsunami;

/** A point on the map, in km. */
record Place(double x, double y) {
  /** The place in units where the centre of cell (i, j) is (i, j). */
  Place inCells(double gridKm) {
    return new Place(x / gridKm - 0.5, y / gridKm - 0.5);
  }

  double distanceTo(Place other) {
    return StrictMath.hypot(x - other.x, y - other.y);
  }
}
