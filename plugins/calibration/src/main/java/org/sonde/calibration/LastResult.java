package org.sonde.calibration;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Remembers a costly result that depends on its key alone, so that it changes only the time. */
final class LastResult<V> {
  private @Nullable Object key;
  private @Nullable V value;

  synchronized V of(Object wanted, Supplier<V> work) {
    if (value == null || !wanted.equals(key)) {
      value = null;
      key = wanted;
      value = work.get();
    }
    return value;
  }
}
