package org.megaspark.solving;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.megaspark.cluster.Cluster;
import org.megaspark.loop.FailureReason;
import org.megaspark.loop.SearchQuery;
import org.megaspark.loop.SearchReply;
import org.megaspark.process.SolverPool;
import org.megaspark.round.SparkTasks;
import org.megaspark.task.Helpers;
import org.megaspark.term.Formula;

/** Searches in child processes of the driver, which need not wait for Spark to start. */
final class DriverSolvers implements Solvers {
  private final Cluster cluster;
  private final int solvers;
  private final SolverPool pool;

  /** The pool would make threads wait too, but on the search's clock. */
  private final Semaphore turns;

  DriverSolvers(Cluster cluster, SolverOptions solving) {
    this.cluster = cluster;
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
      return query.run(pool::search, formula, new Lent(id, query.script(), activity), activity);
    } finally {
      turns.release();
    }
  }

  /**
   * What one search gets. Embedded Spark's tasks would run on these same cores, so there the
   * solver's process keeps them: it has the formula, warm code and a memory cap.
   */
  private final class Lent implements Helpers {
    private final String id;
    private final byte[] script;
    private final Consumer<String> activity;
    private boolean failed;

    Lent(String id, byte[] script, Consumer<String> activity) {
      this.id = id;
      this.script = script;
      this.activity = activity;
    }

    @Override
    public int cores() {
      int searches = Math.max(1, solvers - turns.availablePermits());
      int machine = Runtime.getRuntime().availableProcessors();
      int allowed =
          cluster
              .running()
              .filter(JavaSparkContext::isLocal)
              .map(JavaSparkContext::defaultParallelism)
              .orElse(machine);
      return Math.max(1, Math.min(machine, allowed) / searches);
    }

    @Override
    public Optional<Results> elsewhere(List<byte[]> briefs, Duration limit) {
      if (failed || cluster.running().filter(spark -> !spark.isLocal()).isEmpty()) {
        return Optional.empty();
      }
      try {
        return Optional.of(
            SparkTasks.run(cluster.named(id, "search in tasks"), script, briefs, limit));
      } catch (IOException e) {
        failed = true;
        activity.accept("searching on the driver, since tasks failed: " + FailureReason.of(e));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      return Optional.empty();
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
