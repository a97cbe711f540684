package org.sonde.numerics.algebra;

import java.util.concurrent.atomic.AtomicIntegerArray;
import org.jspecify.annotations.Nullable;
import org.sonde.numerics.Threads;

/**
 * The Cholesky factorisation in place, one column of tiles after another. A thread waits only for
 * the tiles that it reads, so the next column starts while this one is still being subtracted.
 */
final class TiledCholesky {
  private final Panel matrix;
  private final Tiles tiles;
  private final RowAction source;
  private final double[][] factor;

  /** For each row of tiles, how many of its tiles are final. */
  private final AtomicIntegerArray solved;

  /** For each row of tiles, how many rounds it has had: its filling, then one for each column. */
  private final AtomicIntegerArray rounds;

  private volatile boolean abandoned;

  private TiledCholesky(Panel matrix, RowAction source) {
    this.matrix = matrix;
    this.source = source;
    tiles = Tiles.ofTriangle(matrix.rows());
    factor = new double[matrix.rows()][];
    solved = new AtomicIntegerArray(tiles.count());
    rounds = new AtomicIntegerArray(tiles.count());
  }

  /** The factor's rows, which the panel then holds too; null if the matrix is not positive. */
  static double @Nullable [][] factor(Panel matrix, RowAction source) {
    TiledCholesky work = new TiledCholesky(matrix, source);
    int count = work.tiles.count();
    Threads.forEach(count * (count + 1) / 2, work::advance);
    return work.abandoned ? null : work.factor;
  }

  /** Pieces go round by round and row by row, so each waits only for pieces that have started. */
  private void advance(int piece) {
    int round = 0;
    int tile = piece;
    while (tile >= tiles.count()) {
      tile -= tiles.count() - ++round;
    }
    boolean done = false;
    try {
      done =
          !abandoned
              && (round == 0 ? fill(tile) : subtract(round - 1, tile))
              && (tile > round || finish(tile));
    } finally {
      if (done) {
        rounds.incrementAndGet(tile);
      } else {
        abandoned = true;
      }
    }
  }

  private boolean fill(int tile) {
    double[] row = new double[matrix.rows()];
    for (int i = tiles.start(tile); i < tiles.end(tile); i++) {
      source.apply(i, row);
      matrix.write(i, row, 0, i + 1);
    }
    return true;
  }

  /** Solves for a row's tile in a column, and takes its share off the tiles to its right. */
  private boolean subtract(int column, int tile) {
    if (!reached(rounds, tile, column + 1) || !reached(solved, column, column + 1)) {
      return false;
    }
    Panel strip = matrix.columns(tiles.start(column), tiles.end(column));
    Panel own = strip.rows(tiles.start(tile), tiles.end(tile));
    own.divide(diagonal(column).transposed());
    solved.incrementAndGet(tile);
    diagonal(tile).addSquare(-1, own);
    for (int above = column + 1; above < tile; above++) {
      if (!reached(solved, above, column + 1)) {
        return false;
      }
    }
    matrix
        .rows(tiles.start(tile), tiles.end(tile))
        .columns(tiles.end(column), tiles.start(tile))
        .addProduct(-1, own, strip.rows(tiles.end(column), tiles.start(tile)).transposed());
    return true;
  }

  private boolean finish(int tile) {
    if (!diagonal(tile).factor()) {
      return false;
    }
    solved.incrementAndGet(tile);
    for (int i = tiles.start(tile); i < tiles.end(tile); i++) {
      factor[i] = new double[i + 1];
      matrix.read(i, factor[i], 0, i + 1);
    }
    return true;
  }

  private Panel diagonal(int tile) {
    return matrix.diagonal(tiles.start(tile), tiles.end(tile));
  }

  /** The waits are shorter than it takes to wake a sleeping thread. */
  @SuppressWarnings("ThreadPriorityCheck")
  private boolean reached(AtomicIntegerArray progress, int tile, int count) {
    while (progress.get(tile) < count && !abandoned) {
      Thread.yield();
    }
    return !abandoned;
  }
}
