package org.sonde.numerics.algebra;

/** A length cut into equal pieces, apart from a shorter last one. */
record Tiles(int length, int size) {
  private static final int TRIANGLE_TILE = 192;

  /** A cache line, so that every tile starts on one. */
  private static final int GRAIN = 8;

  /** For the rows of a triangle. */
  static Tiles ofTriangle(int length) {
    return into(length, quotientUp(length, TRIANGLE_TILE));
  }

  /** Pieces that two threads can share evenly, unless that leaves them under the least size. */
  static Tiles paired(int length, int least, int most) {
    return into(length, length < 2 * least ? 1 : 2 * quotientUp(length, 2 * most));
  }

  private static Tiles into(int length, int count) {
    int size = Math.max(1, quotientUp(length, Math.max(1, count)));

    return new Tiles(length, quotientUp(size, GRAIN) * GRAIN);
  }

  private static int quotientUp(int length, int size) {
    return (length + size - 1) / size;
  }

  int count() {
    return quotientUp(length, size);
  }

  int start(int tile) {
    return tile * size;
  }

  int end(int tile) {
    return Math.min(length, start(tile) + size);
  }

  int width(int tile) {
    return end(tile) - start(tile);
  }
}
