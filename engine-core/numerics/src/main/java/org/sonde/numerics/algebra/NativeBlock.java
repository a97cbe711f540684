package org.sonde.numerics.algebra;

import java.nio.DoubleBuffer;
import org.bytedeco.javacpp.DoublePointer;

/**
 * Native memory for one matrix at a time. Reusing it spares the copies and page faults of passing
 * Java arrays, and aligning it keeps OpenBLAS on the same code path, and so the same bits.
 */
final class NativeBlock {
  private static final int ALIGNMENT = 8;

  private DoublePointer memory = new DoublePointer(ALIGNMENT);
  private DoubleBuffer buffer = memory.asBuffer();
  private int origin;
  private int stride;

  /** Makes room for a matrix of this shape, and forgets the last one. */
  NativeBlock shape(int rows, int columns) {
    // An odd number of cache lines keeps a column's entries out of one cache set.
    stride = ((columns + ALIGNMENT - 1) / ALIGNMENT | 1) * ALIGNMENT;
    long needed = (long) rows * stride + ALIGNMENT;
    if (needed > memory.capacity()) {
      memory.close();
      memory = new DoublePointer(needed + needed / 8);
      buffer = memory.asBuffer();
    }
    origin = (int) (-memory.address() / Double.BYTES & (ALIGNMENT - 1));
    return this;
  }

  int stride() {
    return stride;
  }

  DoublePointer at(int row, int column) {
    return new View(memory.address() + Double.BYTES * (origin + (long) row * stride + column));
  }

  void write(int row, double[] values, int offset, int count) {
    buffer.put(origin + row * stride, values, offset, count);
  }

  void read(int row, double[] values, int offset, int count) {
    buffer.get(origin + row * stride, values, offset, count);
  }

  /** An address inside the block, which owns nothing. */
  private static final class View extends DoublePointer {
    View(long start) {
      address = start;
    }
  }
}
