package org.megaspark.solving;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.megaspark.process.SolverPool;

/**
 * The solver processes of one executor, which its tasks share and reuse. No task knows that it is a
 * run's last, so a pool closes once it has been idle for a while.
 */
final class SharedPool {
  private static final long IDLE_SECONDS = 10;
  private static final Map<Long, SharedPool> BY_MEMORY = new HashMap<>();

  /** The use of a pool, until closed. */
  record Loan(SharedPool shared) implements AutoCloseable {
    SolverPool pool() {
      return shared.pool;
    }

    @Override
    public void close() {
      giveBack(shared);
    }
  }

  private final long memoryBytes;
  private final SolverPool pool;
  private long lent;
  private long returned;

  private SharedPool(long memoryBytes) {
    this.memoryBytes = memoryBytes;
    // The executor's task slots set the real limit.
    pool = new SolverPool(SolverOptions.MOST_SOLVERS, memoryBytes);
  }

  static synchronized Loan borrow(long memoryBytes) {
    SharedPool shared = BY_MEMORY.computeIfAbsent(memoryBytes, SharedPool::new);
    shared.lent++;
    return new Loan(shared);
  }

  private static synchronized void giveBack(SharedPool shared) {
    long returned = ++shared.returned;
    if (returned == shared.lent) {
      CompletableFuture.delayedExecutor(IDLE_SECONDS, TimeUnit.SECONDS)
          .execute(() -> closeIfIdle(shared, returned));
    }
  }

  private static synchronized void closeIfIdle(SharedPool shared, long lentThen) {
    if (shared.lent == lentThen) {
      BY_MEMORY.remove(shared.memoryBytes);
      shared.pool.close();
    }
  }
}
