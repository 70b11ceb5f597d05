package org.megaspark.ladder;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.megaspark.diagram.Branching;
import org.megaspark.diagram.Counter;
import org.megaspark.rung.Rung;
import org.megaspark.simplify.Problem;
import org.megaspark.work.Allowance;

/** The tries at one component's diagram: a glance with each order, and then the best goes on. */
final class Counting {
  private final Problem problem;
  private final Allowance allowance;
  private final Counter counter;
  private final Deque<Branching> untried;
  private @Nullable Branching best;
  private double forecast = Double.POSITIVE_INFINITY;

  Counting(Problem problem, IntPredicate compared, Allowance allowance) {
    this.problem = problem;
    this.allowance = allowance;
    counter = new Counter(problem, compared, allowance);
    untried = new ArrayDeque<>(Branching.suiting(problem, allowance));
  }

  /** Tries the next order, if one is left. */
  Optional<Rung> glance(long work) {
    Branching order = untried.poll();
    if (order == null) {
      return Optional.empty();
    }
    Optional<Rung> diagram = count(order, work);
    if (best == null || counter.forecast() < forecast) {
      best = order;
      forecast = counter.forecast();
    }
    return diagram;
  }

  /** Goes on with the best order, unless its forecast is over {@code hope} times the work. */
  Optional<Rung> finish(long work, int hope) {
    return best == null || forecast > (double) hope * work ? Optional.empty() : count(best, work);
  }

  private Optional<Rung> count(Branching order, long work) {
    return allowance.attempt(work, () -> counter.count(problem.constraints(), order));
  }
}
