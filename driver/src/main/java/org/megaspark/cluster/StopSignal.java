package org.megaspark.cluster;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.util.ShutdownHookManager;

/**
 * Until closed, turns SIGTERM and Ctrl-C into an interrupt of the thread that made it. That thread
 * gets a few seconds to cancel its work and release its lease, before Spark and the file systems
 * shut down: their hooks are in the same queue, with a lower priority.
 */
public final class StopSignal implements AutoCloseable {
  private static final int PRIORITY = 100;
  private static final long MOST_SECONDS = 4;

  private final Thread owner = Thread.currentThread();
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Runnable farewell;
  private final Runnable hook = this::stop;

  /** {@code farewell} runs only after a signal, once the thread has stopped. */
  public StopSignal(Runnable farewell) {
    this.farewell = farewell;
    ShutdownHookManager.get().addShutdownHook(hook, PRIORITY, 2 * MOST_SECONDS, TimeUnit.SECONDS);
  }

  private void stop() {
    owner.interrupt();
    try {
      closed.await(MOST_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    farewell.run();
  }

  /**
   * After a signal it never returns, so the JVM's exit code is the signal's, and no error shows.
   */
  @Override
  public void close() {
    closed.countDown();
    try {
      ShutdownHookManager.get().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      while (true) {
        Thread.interrupted();
        LockSupport.park();
      }
    }
  }
}
