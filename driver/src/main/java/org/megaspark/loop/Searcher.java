package org.megaspark.loop;

import java.io.IOException;

/** Where a formula's searches run. */
@FunctionalInterface
public interface Searcher {
  /** Has the query {@linkplain SearchQuery#run run}, here or elsewhere, and waits for it. */
  SearchReply search(SearchQuery query) throws IOException, InterruptedException;
}
