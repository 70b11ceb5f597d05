package org.megaspark.job;

import java.io.IOException;
import java.util.function.Consumer;
import org.megaspark.term.Formula;

/** Runs searches somewhere, for many threads at once. A search's time starts with its turn. */
interface Searcher extends AutoCloseable {
  /** {@code formula} is that of the query's script, and {@code id} names it. */
  SearchReply search(String id, Query query, Formula formula, Consumer<String> activity)
      throws IOException, InterruptedException;

  /** How many searches run at once, on a cluster with this many task slots. */
  int solvers(int slots);

  /** Ends the solver processes. */
  @Override
  void close();
}
