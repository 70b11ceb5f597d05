package org.megaspark.loop;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Searches and draws by turns until a formula has its rows, or can get no more. Each search is
 * stored before any row is drawn from it, and each round is committed before the next is planned.
 * Invariant: there are as many rows as were asked for, unless the {@link Verdict} says why not.
 */
public final class SamplingLoop {
  /** A top-up asks for at most 64 times what is missing. A round figure. */
  private static final int MOST_DOUBLINGS = 6;

  private final Goal goal;
  private final SearchLog searches;
  private final Searcher searcher;
  private final Rounds rounds;
  private boolean begun;
  private int searchesMade;
  private @Nullable Verdict verdict;

  public SamplingLoop(SearchLog searches, Searcher searcher, Rounds rounds) {
    goal = searches.goal();
    this.searches = searches;
    this.searcher = searcher;
    this.rounds = rounds;
  }

  /**
   * The rows to ask of a search that follows so many others. Each asks for more than the last,
   * since overlap has eaten into every one so far.
   */
  public static long rowsOfTopUp(long missing, int earlier) {
    int room = Math.max(0, Long.numberOfLeadingZeros(missing) - 2);
    return missing << Math.min(Math.min(earlier, MOST_DOUBLINGS), room);
  }

  /** Empty until the last step. */
  public Optional<Verdict> verdict() {
    return Optional.ofNullable(verdict);
  }

  /** Takes all the steps that are left. */
  public void finish() throws IOException, InterruptedException {
    while (verdict == null) {
      step();
    }
  }

  /**
   * Makes one commit: of a round and just the searches that it needs, of the verdict, or of both.
   */
  public void step() throws IOException, InterruptedException {
    if (!begun && missing() > 0 && searches.mayContinue() && searches.areSpreadTooThin()) {
      search();
    }
    begun = true;
    long missing = missing();
    OptionalLong drawn = missing > 0 ? draw(missing) : OptionalLong.of(0);
    if (drawn.isEmpty()) {
      verdict = searches.verdictOfShortfall(rounds.rows());
    } else if (drawn.getAsLong() >= missing) {
      verdict = searches.verdictOfComplete();
    }
    rounds.commit(searches, verdict);
  }

  private long missing() {
    return goal.rows() - rounds.rows();
  }

  /** Empty if the sources are used up, and no search can add to them. */
  private OptionalLong draw(long wanted) throws IOException, InterruptedException {
    while (true) {
      OptionalLong drawn =
          searches.sources().isEmpty() ? OptionalLong.empty() : rounds.draw(searches, wanted);
      if (drawn.isPresent() || !searches.mayContinue()) {
        return drawn;
      }
      search();
    }
  }

  private void search() throws IOException, InterruptedException {
    long rows = rounds.areCostly() ? rowsOfTopUp(missing(), searchesMade) : missing();
    SearchReply found = searcher.search(new SearchQuery(searches, rows, rounds.rows()));
    searchesMade++;
    rounds.store(searches.add(found), found.regions());
  }
}
