package org.megaspark.work;

import java.time.Duration;

/**
 * What one search has spent, and its deadline. Choices are made by <i>work</i>, a count that is the
 * same on every run; a unit is very roughly a microsecond. The clock only ends things.
 */
public final class Effort {
  /** A budget of about three years: as good as none, yet safe to multiply. */
  public static final long MOST_BUDGET = 100_000_000_000_000L;

  /** A century, whose nanoseconds still fit a {@code long}. A longer limit counts as none. */
  private static final Duration LONGEST_LIMIT = Duration.ofDays(36_500);

  private final long start = System.nanoTime();
  private final long limitNanos;
  private final Thread owner = Thread.currentThread();
  private long work;
  private long solverCalls;

  /** Starts the clock. An interrupt of the calling thread counts as the end of the time. */
  public Effort(Duration limit) {
    limitNanos = limit.compareTo(LONGEST_LIMIT) < 0 ? limit.toNanos() : Long.MAX_VALUE / 2;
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

  public void addSolverCall() {
    solverCalls++;
  }

  /** Whether this share of the time limit has passed. */
  public boolean isPast(double share) {
    return owner.isInterrupted() || System.nanoTime() - start >= share * limitNanos;
  }

  public boolean isOver() {
    return isPast(1);
  }
}
