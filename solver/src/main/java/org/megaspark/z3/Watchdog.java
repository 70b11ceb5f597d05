package org.megaspark.z3;

import java.util.concurrent.CompletableFuture;
import java.util.function.IntSupplier;
import org.megaspark.work.Effort;

/**
 * Runs Z3's checks under a budget of work. Some of Z3's procedures do not count their steps, so a
 * check that takes far longer than its budget explains is interrupted too.
 */
record Watchdog(Effort effort) {
  /**
   * How far past its budget a check may run, in microseconds, however small the budget. It is long,
   * so that a pause of a busy machine seldom changes a search's course.
   */
  static final long GRACE = 1_500_000;

  /** The most microseconds that a unit of work may take, where one is expected. */
  private static final int SLOWNESS = 5;

  /**
   * Runs one check, and returns Z3's status. One that goes on after an interrupt is left behind: it
   * is undecided, and its context stays {@link Z3#isBusy busy}.
   */
  int check(Z3 z3, long budget, double workPerUnit, IntSupplier check) {
    effort.addSolverCalls(1);
    z3.limit((long) (budget / workPerUnit));
    CompletableFuture<Integer> call = z3.start(check);
    if (!await(z3, GRACE + SLOWNESS * budget)) {
      long end = System.nanoTime() + 1_000 * GRACE;
      do {
        z3.interrupt();
      } while (!z3.isIdleSoon() && System.nanoTime() - end < 0);
    }
    return call.getNow(Z3.UNDECIDED);
  }

  /** Spends a budget on waiting for a check that was left behind. Tells whether it has ended. */
  boolean outwait(Z3 z3, long budget) {
    if (z3.isBusy()) {
      effort.add(budget);
    }
    return await(z3, SLOWNESS * budget);
  }

  private boolean await(Z3 z3, long micros) {
    long end = System.nanoTime() + 1_000 * micros;
    while (!z3.isIdleSoon()) {
      if (effort.isOver() || System.nanoTime() - end > 0) {
        return false;
      }
    }
    return true;
  }
}
