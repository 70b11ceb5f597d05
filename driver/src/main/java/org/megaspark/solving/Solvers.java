package org.megaspark.solving;

import java.io.IOException;
import java.util.function.Consumer;
import org.megaspark.cluster.Cluster;
import org.megaspark.loop.SearchQuery;
import org.megaspark.loop.SearchReply;
import org.megaspark.term.Formula;

/** Runs searches somewhere, for many threads at once. A search's time starts with its turn. */
public interface Solvers extends AutoCloseable {
  /** The solvers that the options ask for. */
  static Solvers open(SolverOptions options, Cluster cluster) {
    return switch (options.place()) {
      case DRIVER -> new DriverSolvers(cluster, options);
      case EXECUTORS -> new ExecutorSolvers(cluster, options);
    };
  }

  /** {@code formula} is that of the query's script, and {@code id} names it. */
  SearchReply search(String id, SearchQuery query, Formula formula, Consumer<String> activity)
      throws IOException, InterruptedException;

  /** How many searches run at once, on a cluster with this many task slots. */
  int count(int slots);

  /** Ends the solver processes. */
  @Override
  void close();
}
