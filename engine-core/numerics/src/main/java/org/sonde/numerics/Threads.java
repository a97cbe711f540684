package org.sonde.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntConsumer;

/**
 * Shares out independent pieces of work. Callers cut their work by its size alone, so that results
 * have the same bits on any number of threads.
 */
public final class Threads {
  /** Login nodes have many cores and many users. */
  private static final int MOST_BY_DEFAULT = 8;

  private static final int COUNT = configured();
  private static final ThreadLocal<Boolean> SHARING = ThreadLocal.withInitial(() -> false);
  private static final ExecutorService HELPERS =
      Executors.newFixedThreadPool(
          Math.max(1, COUNT - 1),
          task -> {
            Thread thread = new Thread(task, "sonde-numerics");
            thread.setDaemon(true);
            return thread;
          });

  private Threads() {}

  public static int count() {
    return COUNT;
  }

  /** Runs the piece for every index below the count, and returns when all have ended. */
  public static void forEach(int pieces, IntConsumer piece) {
    if (COUNT == 1 || pieces < 2 || SHARING.get()) {
      for (int i = 0; i < pieces; i++) {
        piece.accept(i);
      }
      return;
    }
    AtomicInteger next = new AtomicInteger();
    Runnable drain =
        () -> {
          SHARING.set(true);
          try {
            for (int i = next.getAndIncrement(); i < pieces; i = next.getAndIncrement()) {
              piece.accept(i);
            }
          } finally {
            next.set(pieces);
            SHARING.set(false);
          }
        };
    CompletableFuture<?>[] helping = new CompletableFuture<?>[Math.min(COUNT, pieces) - 1];
    Arrays.setAll(helping, i -> CompletableFuture.runAsync(drain, HELPERS));
    try {
      drain.run();
    } finally {
      await(CompletableFuture.allOf(helping));
    }
  }

  /** Applies the function to every item, and keeps their order. */
  public static <A, B> List<B> map(List<A> items, Function<A, B> function) {
    List<B> results = new ArrayList<>(Collections.nCopies(items.size(), null));
    forEach(items.size(), i -> results.set(i, function.apply(items.get(i))));
    return results;
  }

  private static void await(CompletableFuture<?> work) {
    try {
      work.join();
    } catch (CompletionException failure) {
      if (failure.getCause() instanceof Error error) {
        throw error;
      }
      throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
    }
  }

  private static int configured() {
    String asked = Switches.get("threads");
    return asked.matches("[1-9][0-9]{0,3}")
        ? Integer.parseInt(asked)
        : Math.min(MOST_BY_DEFAULT, Runtime.getRuntime().availableProcessors());
  }
}
