package org.megaspark.work;

import java.util.Arrays;
import java.util.List;

/**
 * Ways to one end, and what each has gained for its work. The next turn goes to the one that has
 * gained most cheaply; the others get a small share, in case they have become better.
 */
public final class Rivals<T> {
  /** Each gets at least one part in so many of the work: a loss of some 6% for each loser. */
  private static final int TRIAL_SHARE = 16;

  private final List<T> ways;
  private final long[] work;
  private final double[] gained;

  public Rivals(List<T> ways) {
    this.ways = List.copyOf(ways);
    work = new long[ways.size()];
    gained = new double[ways.size()];
  }

  public T next() {
    long total = Arrays.stream(work).sum();
    int best = 0;
    for (int way = 0; way < work.length; way++) {
      if (work[way] * TRIAL_SHARE <= total) {
        return ways.get(way);
      }
      best = gained[way] * work[best] > gained[best] * work[way] ? way : best;
    }
    // While none has gained, they take turns.
    for (int way = 0; way < work.length && gained[best] == 0; way++) {
      best = work[way] < work[best] ? way : best;
    }
    return ways.get(best);
  }

  /** Takes note of a turn, which is never free. */
  public void note(T way, long spent, double gain) {
    work[ways.indexOf(way)] += Math.max(1, spent);
    gained[ways.indexOf(way)] += gain;
  }
}
