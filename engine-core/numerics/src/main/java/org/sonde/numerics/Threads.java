package org.sonde.numerics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.IntConsumer;

/**
 * Shares out pieces of work. Callers cut their work by its size alone, so that results have the
 * same bits on any number of threads.
 */
public final class Threads {
  /**
   * Caps the default number of threads, since a login node's many cores are shared with other
   * users.
   */
  private static final int MOST_BY_DEFAULT = 8;

  private static final int COUNT = configured();
  private static final ThreadPoolExecutor HELPERS = helpers(Math.max(1, COUNT - 1));

  private Threads() {}

  public static int count() {
    return COUNT;
  }

  /**
   * Runs the piece for every index below the count, and returns when all have ended. Pieces start
   * in order, so one may wait for an earlier one.
   */
  public static void forEach(int pieces, IntConsumer piece) {
    if (COUNT == 1 || pieces < 2 || ParallelLoop.underWay()) {
      for (int i = 0; i < pieces; i++) {
        piece.accept(i);
      }
      return;
    }
    ParallelLoop loop = new ParallelLoop(pieces, piece);
    for (int helper = 1; helper < Math.min(COUNT, pieces); helper++) {
      HELPERS.execute(loop);
    }
    loop.run();
    // If the helpers are busy elsewhere, their queue must not keep this work's matrices alive.
    HELPERS.getQueue().removeIf(loop::equals);
    loop.await();
  }

  /** Applies the function to every item, and keeps their order. */
  public static <A, B> List<B> map(List<A> items, Function<A, B> function) {
    List<B> results = new ArrayList<>(Collections.nCopies(items.size(), null));
    forEach(items.size(), i -> results.set(i, function.apply(items.get(i))));
    return results;
  }

  private static ThreadPoolExecutor helpers(int count) {
    return new ThreadPoolExecutor(
        count,
        count,
        0,
        TimeUnit.SECONDS,
        new SpinningQueue(),
        task -> {
          Thread thread = new Thread(task, "sonde-numerics");
          thread.setDaemon(true);
          return thread;
        });
  }

  private static int configured() {
    String asked = Switches.get("threads");
    return asked.matches("[1-9][0-9]{0,3}")
        ? Integer.parseInt(asked)
        : Math.min(MOST_BY_DEFAULT, Runtime.getRuntime().availableProcessors());
  }

  private static final class SpinningQueue extends LinkedBlockingQueue<Runnable> {
    private static final long serialVersionUID = 1;

    @Override
    public Runnable take() throws InterruptedException {
      SpinWait.until(() -> !isEmpty());
      return super.take();
    }
  }
}
