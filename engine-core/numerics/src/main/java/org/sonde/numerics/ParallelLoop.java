package org.sonde.numerics;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Pieces of work that any number of threads take in order. */
final class ParallelLoop implements Runnable {
  private static final ThreadLocal<Boolean> WORKING = ThreadLocal.withInitial(() -> false);

  private final int pieces;
  private final IntConsumer piece;
  private final AtomicInteger taken = new AtomicInteger();
  private final AtomicInteger ended = new AtomicInteger();
  private final CompletableFuture<Boolean> finished = new CompletableFuture<>();
  private final @Nullable ClassLoader loader = Thread.currentThread().getContextClassLoader();
  private volatile @Nullable Throwable failure;

  ParallelLoop(int pieces, IntConsumer piece) {
    this.pieces = pieces;
    this.piece = piece;
  }

  /** Whether this thread is inside a piece. */
  static boolean underWay() {
    return WORKING.get();
  }

  @Override
  public void run() {
    // A plugin's pieces find its libraries through the loader of the thread that shared them out.
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    WORKING.set(true);
    for (int i = taken.getAndIncrement(); i < pieces; i = taken.getAndIncrement()) {
      try {
        if (failure == null) {
          piece.accept(i);
        }
      } catch (Throwable thrown) {
        failure = thrown;
      }
      if (ended.incrementAndGet() == pieces) {
        finished.complete(true);
      }
    }
    WORKING.set(false);
    thread.setContextClassLoader(before);
  }

  /** Waits for every piece to end, and throws what one of them threw. */
  void await() {
    SpinWait.until(finished::isDone);
    finished.join();
    Throwable thrown = failure;
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown != null) {
      throw thrown instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(thrown);
    }
  }
}
