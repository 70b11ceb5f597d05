package org.megaspark.solving;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.api.java.JavaRDD;
import org.megaspark.cluster.Cluster;
import org.megaspark.loop.SearchQuery;
import org.megaspark.loop.SearchReply;
import org.megaspark.round.Tasks;
import org.megaspark.scan.ScriptException;
import org.megaspark.steer.Strata;
import org.megaspark.task.Helpers;
import org.megaspark.term.Formula;

/**
 * Runs each search as a Spark job of one task, which hands it to a child process of its executor.
 * The query is the same as on the driver, and so are the regions. A task has one core and can start
 * no job, so a search's own tasks run in its process.
 */
final class ExecutorSolvers implements Solvers {
  private final Cluster cluster;
  private final SolverOptions solving;
  private final Semaphore turns;

  ExecutorSolvers(Cluster cluster, SolverOptions solving) {
    this.cluster = cluster;
    this.solving = solving;
    turns = new Semaphore(requireNonNullElse(solving.solvers(), SolverOptions.MOST_SOLVERS), true);
  }

  @Override
  public SearchReply search(
      String id, SearchQuery query, Formula formula, Consumer<String> activity)
      throws IOException, InterruptedException {
    long memoryBytes = solving.memoryBytes();
    turns.acquire();
    try {
      JavaRDD<byte[]> task =
          Tasks.numbered(cluster.named(id, "search"), 1)
              .mapPartitions(unused -> List.of(run(query, memoryBytes)).iterator());
      activity.accept("searching on an executor");
      return read(Tasks.collect(task, () -> {}).get(0));
    } finally {
      turns.release();
    }
  }

  /** Returns bytes, which any serializer that the cluster is set to can carry. */
  private static byte[] run(SearchQuery query, long memoryBytes)
      throws ScriptException, InterruptedException {
    Formula formula = Strata.formulaOf(query.script());
    try (SharedPool.Loan loan = SharedPool.borrow(memoryBytes)) {
      return SerializationUtils.serialize(
          query.run(loan.pool()::search, formula, Helpers.NONE, activity -> {}));
    }
  }

  /** A stream finds classes through its caller's loader, and a library's cannot see our jar. */
  private static SearchReply read(byte[] bytes) throws IOException {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return (SearchReply) in.readObject();
    } catch (ClassNotFoundException e) {
      throw new IOException("an executor runs another version of megaspark", e);
    }
  }

  @Override
  public int count(int slots) {
    return requireNonNullElse(solving.solvers(), slots);
  }

  /** An executor's solvers end by themselves once they are idle. */
  @Override
  public void close() {}
}
