package org.sonde.numerics.algebra;

/** A length cut into equal pieces, apart from the last. */
record Tiles(int length, int size) {
  static final int SIZE = 192;

  Tiles(int length) {
    this(length, SIZE);
  }

  int count() {
    return (length + size - 1) / size;
  }

  int start(int tile) {
    return tile * size;
  }

  int width(int tile) {
    return Math.min(size, length - start(tile));
  }

  int end(int tile) {
    return start(tile) + width(tile);
  }
}
