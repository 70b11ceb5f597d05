package org.megaspark.solving;

import static java.util.Objects.requireNonNullElse;

import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.megaspark.loop.SearchQuery;
import org.megaspark.loop.SearchReply;
import org.megaspark.process.SolverPool;
import org.megaspark.term.Formula;

/** Searches in child processes of the driver, which need not wait for Spark to start. */
final class DriverSolvers implements Solvers {
  private final int solvers;
  private final SolverPool pool;

  /** The pool would make threads wait too, but on the search's clock. */
  private final Semaphore turns;

  DriverSolvers(SolverOptions solving) {
    solvers = requireNonNullElse(solving.solvers(), Runtime.getRuntime().availableProcessors());
    pool = new SolverPool(solvers, solving.memoryBytes());
    turns = new Semaphore(solvers, true);
    pool.warmUp();
  }

  @Override
  public SearchReply search(
      String id, SearchQuery query, Formula formula, Consumer<String> activity)
      throws InterruptedException {
    turns.acquire();
    try {
      activity.accept("searching");
      return query.run(pool::search, formula, activity);
    } finally {
      turns.release();
    }
  }

  @Override
  public int count(int slots) {
    return solvers;
  }

  @Override
  public void close() {
    pool.close();
  }
}
