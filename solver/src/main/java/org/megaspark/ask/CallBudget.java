package org.megaspark.ask;

import org.megaspark.seed.Answer;

/**
 * The work that one question to the solver may take. It follows what answers have cost: it rises at
 * once to twice the last one, or by a quarter after a failure, and sinks slowly.
 */
record CallBudget(long work) {
  /** About ten milliseconds, twice the price of opening a context: less is not worth a call. */
  static final CallBudget LEAST = new CallBudget(10_000);

  /** One try stays under this, some minutes, so that others get turns. */
  private static final long USUAL_MOST = 200_000_000;

  /** In a long search it may take more: one part in so many of all work so far. */
  private static final int MOST_SHARE = 4;

  /** Small, since many wishes are out of any budget's reach: ten failures make it ninefold. */
  private static final int RISE_SHARE = 4;

  /** Slower still, so that a few easy answers do not make the next hard question fail. */
  private static final int SINK_SHARE = 16;

  /** The budget after a call that spent so much, in a search that has spent {@code total}. */
  CallBudget after(Answer answer, long spent, long total) {
    long next =
        answer instanceof Answer.Undecided
            ? work + work / RISE_SHARE
            : Math.max(work - work / SINK_SHARE, 2 * spent);
    long most = Math.max(USUAL_MOST, total / MOST_SHARE);
    return new CallBudget(Math.max(LEAST.work, Math.min(next, most)));
  }
}
