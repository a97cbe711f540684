package org.sonde.cli;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * While it is open, Ctrl-C or SIGTERM first runs an action, then lets the command finish what it
 * prints.
 */
final class OnInterrupt implements AutoCloseable {
  /** Stops the work, and returns whether the command's own thread is about to finish. */
  interface Action {
    boolean stop() throws InterruptedException;
  }

  private final CountDownLatch finished = new CountDownLatch(1);
  private final Thread hook;

  OnInterrupt(Action action, Duration patience) {
    hook =
        new Thread(
            () -> {
              try {
                if (action.stop()) {
                  finished.await(patience.toMillis(), TimeUnit.MILLISECONDS);
                }
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              } finally {
                Runtime.getRuntime().halt(Exit.INTERRUPTED);
              }
            });
    Runtime.getRuntime().addShutdownHook(hook);
  }

  @Override
  public void close() {
    finished.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // The hook is running, and will end the process.
    }
  }
}
