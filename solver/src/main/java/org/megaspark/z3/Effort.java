package org.megaspark.z3;

import com.microsoft.z3.Z3Exception;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;

/**
 * What one search has spent, and its deadline. Choices are made by <i>work</i>, a count that is the
 * same on every run; a unit is very roughly a microsecond. The clock only ends things.
 */
public final class Effort {
  /** How far past its budget a check may run, in microseconds, however small the budget. */
  static final long GRACE = 1_500_000;

  private static final long POLL_MILLIS = 50;
  private static final ScheduledThreadPoolExecutor WATCHDOG = watchdog();

  private final long start = System.nanoTime();
  private final long limitNanos;
  private final Thread owner = Thread.currentThread();
  private long work;
  private long solverCalls;

  /** Starts the clock. An interrupt of the calling thread counts as the end of the time. */
  public Effort(Duration limit) {
    limitNanos =
        limit.compareTo(Duration.ofDays(36_500)) < 0 ? limit.toNanos() : Long.MAX_VALUE / 2;
  }

  public long work() {
    return work;
  }

  public void add(long units) {
    work += units;
  }

  public long solverCalls() {
    return solverCalls;
  }

  /** Whether this share of the time limit has passed. */
  public boolean isPast(double share) {
    return owner.isInterrupted() || System.nanoTime() - start >= share * limitNanos;
  }

  public boolean isOver() {
    return isPast(1);
  }

  /**
   * Runs one check under a budget. Some of Z3's procedures do not count their steps, so a check
   * that takes far longer than its budget explains is interrupted too.
   */
  int check(Z3 z3, long budget, double workPerUnit, IntSupplier check) {
    solverCalls++;
    z3.limit((long) (budget / workPerUnit));
    long patience = System.nanoTime() + 1_000 * (GRACE + 5 * budget);
    Future<?> watch =
        WATCHDOG.scheduleWithFixedDelay(
            () -> {
              if (isOver() || System.nanoTime() - patience > 0) {
                z3.interrupt();
              }
            },
            POLL_MILLIS,
            POLL_MILLIS,
            TimeUnit.MILLISECONDS);
    try {
      return check.getAsInt();
    } catch (Z3Exception limitReached) {
      return 0;
    } finally {
      watch.cancel(false);
    }
  }

  private static ScheduledThreadPoolExecutor watchdog() {
    ScheduledThreadPoolExecutor executor =
        new ScheduledThreadPoolExecutor(
            1,
            task -> {
              Thread thread = new Thread(task, "solver-watchdog");
              thread.setDaemon(true);
              return thread;
            });
    executor.setRemoveOnCancelPolicy(true);
    return executor;
  }
}
