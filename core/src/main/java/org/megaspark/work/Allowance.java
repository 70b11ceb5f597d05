package org.megaspark.work;

import java.util.Optional;
import java.util.function.Supplier;

/** Nested budgets of a search's work, for techniques that are tried and may be given up. */
public final class Allowance {
  private static final long NANOS_PER_WORK = 1000;

  /** The clock is read once in about a millisecond. */
  private static final long WORK_PER_LOOK = 1000;

  private final Effort effort;
  private final double share;
  private long end = Long.MAX_VALUE;
  private long nanos;
  private long nextLook;

  /** Every attempt also ends once this share of the time limit has passed. */
  public Allowance(Effort effort, double share) {
    this.effort = effort;
    this.share = share;
  }

  /** The result, unless it is {@link OutOfReach} or takes more than this work, or than is left. */
  public <T> Optional<T> attempt(long work, Supplier<T> task) {
    long outer = end;
    end = Math.min(outer, effort.work() + work);
    try {
      settle();
      return Optional.of(task.get());
    } catch (OutOfReach givenUp) {
      return Optional.empty();
    } finally {
      end = outer;
    }
  }

  /** Counts a step at its price in nanoseconds, and ends the attempt if that is too much. */
  public void spend(long price) {
    nanos += price;
    if (nanos >= NANOS_PER_WORK) {
      settle();
    }
  }

  private void settle() {
    effort.add(nanos / NANOS_PER_WORK);
    nanos %= NANOS_PER_WORK;
    if (effort.work() >= end) {
      throw new OutOfReach("the budget is spent");
    }
    if (effort.work() >= nextLook) {
      if (effort.isPast(share)) {
        throw new OutOfReach("the time is spent");
      }
      nextLook = effort.work() + WORK_PER_LOOK;
    }
  }

  /** The work that the present attempt may still take. */
  public long left() {
    return Math.max(0, end - effort.work());
  }

  /** All work of the search so far. */
  public long work() {
    return effort.work();
  }
}
