package org.megaspark.loop;

import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.megaspark.history.SearchRecord;

/** Where a formula's rounds go. Invariant: no round gives a row that an earlier one gave. */
public interface Rounds {
  /** How many rows all rounds have given, those of earlier runs included. */
  long rows();

  /** Whether a round costs more than its own rows do, so that it pays to search for spare ones. */
  boolean areCostly();

  /** Takes note of a search and its encoded sources, before any row is drawn from them. */
  void store(SearchRecord search, List<byte[]> found) throws IOException;

  /**
   * Draws a round from what the searches have found, which is at least one source.
   *
   * @return its rows, at most {@code wanted} and perhaps 0; empty if the sources are used up
   */
  OptionalLong draw(SearchLog searches, long wanted) throws IOException, InterruptedException;

  /**
   * Commits the searches and the round, if any, since the last commit.
   *
   * @param verdict null unless the formula ends here
   */
  void commit(SearchLog searches, @Nullable Verdict verdict) throws IOException;
}
