package org.megaspark.loop;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megaspark.search.SearchResult;
import org.megaspark.search.SearchResult.Outcome;
import org.megaspark.work.Counters;

/**
 * What a {@link SearchQuery} found.
 *
 * @param outcome null if a fault ended the search
 * @param regions the new sources, encoded
 * @param counters what each technique did; for showing, and never stored
 */
public record SearchReply(
    @Nullable Outcome outcome,
    String message,
    long epochs,
    long solverCalls,
    double seconds,
    List<Integer> widths,
    List<byte[]> regions,
    List<Counters> counters)
    implements Serializable {
  /**
   * Whether the columns are too narrow for more rows, so that more time would not help. The outcome
   * is then that of a search which ran out of time, and only the message tells the two apart.
   */
  public boolean lacksRoom() {
    return message.contains(SearchResult.NO_ROOM);
  }
}
