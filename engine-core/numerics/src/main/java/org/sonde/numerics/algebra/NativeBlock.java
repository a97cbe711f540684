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

  /** Makes room for a matrix of this shape. The last one must not be used again. */
  Panel shape(int rows, int columns) {
    // An odd number of cache lines keeps a column's entries out of one cache set.
    int stride = ((columns + ALIGNMENT - 1) / ALIGNMENT | 1) * ALIGNMENT;
    long needed = (long) rows * stride + ALIGNMENT;
    if (needed > memory.capacity()) {
      memory.close();
      memory = new DoublePointer(needed + needed / 8);
      buffer = memory.asBuffer();
    }
    int origin = (int) (-memory.address() / Double.BYTES & (ALIGNMENT - 1));
    return new Panel(buffer, memory.address(), origin, stride, rows, columns, false);
  }
}
