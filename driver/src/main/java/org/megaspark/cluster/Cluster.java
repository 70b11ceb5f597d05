package org.megaspark.cluster;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.megaspark.loop.FailureReason;
import org.megaspark.threads.UserThreads;

/**
 * Spark, which starts on a thread of its own: while the first formulas are read and searched, or
 * else when it is first needed.
 */
public final class Cluster {
  /** When Spark starts. */
  public enum Start {
    AT_ONCE,
    /** A small run may end without it, which saves a quarter of its time. */
    ON_DEMAND
  }

  private final CompletableFuture<Boolean> wanted = new CompletableFuture<>();
  private final CompletableFuture<JavaSparkContext> context;

  public Cluster(Supplier<JavaSparkContext> spark, Start when) {
    context =
        wanted.thenApplyAsync(
            unused -> spark.get(),
            start -> UserThreads.named("megaspark-start").newThread(start).start());
    if (when == Start.AT_ONCE) {
      wanted.complete(true);
    }
  }

  /** Whether nothing has needed Spark yet, so that it has not begun to start. */
  public boolean isUnused() {
    return !wanted.isDone();
  }

  /** That of the Spark which has run, or else would have. */
  public String version() throws IOException, InterruptedException {
    return isUnused() ? org.apache.spark.package$.MODULE$.SPARK_VERSION() : await().version();
  }

  /** Calls one of the two, once Spark has started or failed to. */
  @SuppressWarnings("FutureReturnValueIgnored") // the callbacks only store a value
  public void whenStarted(Consumer<JavaSparkContext> started, Consumer<IOException> failed) {
    context.whenComplete(
        (spark, failure) -> {
          if (failure == null) {
            started.accept(spark);
          } else {
            failed.accept(cannotStart(failure));
          }
        });
  }

  public JavaSparkContext await() throws IOException, InterruptedException {
    wanted.complete(true);
    try {
      return context.get();
    } catch (ExecutionException e) {
      throw cannotStart(e);
    }
  }

  /** Spark, with this thread's next jobs named after a formula and a step of its work. */
  public JavaSparkContext named(String id, String step) throws IOException, InterruptedException {
    JavaSparkContext spark = await();
    spark.setJobGroup(id, id + ": " + step, /* interruptOnCancel= */ true);
    spark.setCallSite(id + ": " + step);
    return spark;
  }

  /** How many tasks Spark can run at once just now; 1 unless it is running. */
  public int slots() {
    return running().map(JavaSparkContext::defaultParallelism).orElse(1);
  }

  /** Spark, if it has started and is not lost. It never waits. */
  public Optional<JavaSparkContext> running() {
    return context.isDone() && !isLost() ? Optional.of(context.join()) : Optional.empty();
  }

  /** Whether Spark is gone, so that a failure is the run's and not one formula's. */
  public boolean isLost() {
    return context.isCompletedExceptionally()
        || (context.isDone() && context.join().sc().isStopped());
  }

  private static IOException cannotStart(Throwable failure) {
    return new IOException("Cannot start Spark: " + FailureReason.of(failure), failure);
  }
}
