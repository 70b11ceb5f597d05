package org.megaspark.work;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/**
 * What one search has spent, and its deadline. Choices are made by <i>work</i>, a count that is the
 * same on every run; a unit is very roughly a microsecond. The clock only ends things. One thread
 * counts at a time, and any may read the clock.
 */
public final class Effort {
  /** A budget of about three years: as good as none, yet safe to multiply. */
  public static final long MOST_BUDGET = 100_000_000_000_000L;

  /** A century, whose nanoseconds still fit a {@code long}. A longer limit counts as none. */
  private static final Duration LONGEST_LIMIT = Duration.ofDays(36_500);

  private final AtomicLong start;
  private final long limitNanos;
  private final Thread owner;
  private volatile boolean stopped;
  private Count count = new Count();

  private static final class Count {
    long work;
    long solverCalls;
  }

  /** Starts the clock. An interrupt of the calling thread counts as the end of the time. */
  public Effort(Duration limit) {
    this(
        new AtomicLong(System.nanoTime()),
        limit.compareTo(LONGEST_LIMIT) < 0 ? limit.toNanos() : Long.MAX_VALUE / 2,
        Thread.currentThread());
  }

  private Effort(AtomicLong start, long limitNanos, Thread owner) {
    this.start = start;
    this.limitNanos = limitNanos;
    this.owner = owner;
  }

  /**
   * One for another thread: on the same clock up to a share of the limit, with a count of its own.
   */
  public Effort fork(double share) {
    return new Effort(start, (long) (share * limitNanos), owner);
  }

  /** From now on a fork counts its work here, on this thread. */
  public void takeOver(Effort fork) {
    fork.count = count;
  }

  /** Ends the time of this one alone. */
  public void stop() {
    stopped = true;
  }

  public long work() {
    return count.work;
  }

  public void add(long units) {
    count.work += units;
  }

  public long solverCalls() {
    return count.solverCalls;
  }

  public void addSolverCalls(long calls) {
    count.solverCalls += calls;
  }

  /** Takes a wait in which nothing was searched off the clock. */
  public void excuse(Duration wait) {
    start.addAndGet(wait.toNanos());
  }

  /** Whether this share of the time limit has passed. */
  public boolean isPast(double share) {
    return stopped
        || owner.isInterrupted()
        || System.nanoTime() - start.get() >= share * limitNanos;
  }

  public boolean isOver() {
    return isPast(1);
  }

  public Duration timeLeft() {
    return isOver()
        ? Duration.ZERO
        : Duration.ofNanos(Math.max(0, limitNanos - (System.nanoTime() - start.get())));
  }
}
