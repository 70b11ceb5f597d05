package org.megaspark.job;

import java.time.Duration;
import java.util.List;
import org.megaspark.history.CommandBatch;
import org.megaspark.history.History;
import org.megaspark.history.RoundRecord;
import org.megaspark.history.SearchRecord;
import org.megaspark.history.Versions;

/** Decides whether a run has anything to do for a formula that the corpus may know already. */
final class Retry {
  /** A search that ended sooner than this share of the time limit did not run into it. */
  private static final double NEARLY_ALL = 0.9;

  private Retry() {}

  static boolean isWanted(History history, CommandBatch batch, Duration timeLimit) {
    RoundRecord last = history.last().orElse(null);
    if (last == null || last.ending() == null) {
      return true;
    }
    long target = batch.target(history);
    return switch (last.ending().status()) {
      case UNKNOWN, FAILED -> true;
      case UNSAT -> false;
      // A later version reads more formulas, and may find rows that an earlier one missed.
      case EXHAUSTED, UNSUPPORTED, INVALID -> Versions.isOlder(last.ending().version());
      case COMPLETE -> history.rows() < target;
      case TIMEOUT ->
          target > last.target()
              || target <= history.rows()
              || (batch.more() != null && last.batch() < batch.number())
              || lastSeconds(history.searches()) < NEARLY_ALL * timeLimit.toMillis() / 1e3;
    };
  }

  /** The time of the last attempt: short if its solver was lost, or its time limit was lower. */
  private static double lastSeconds(List<SearchRecord> searches) {
    return searches.isEmpty() ? 0 : searches.get(searches.size() - 1).secondsInRun();
  }
}
