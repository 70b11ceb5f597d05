package org.megaspark.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.megaspark.threads.UserThreads;

/**
 * The threads that each take one formula at a time. They mostly wait, for a solver or for Spark.
 * Their number bounds how many formulas are in memory, however many the suite has.
 */
final class FormulaThreads implements AutoCloseable {
  private static final long MOST_SECONDS_TO_STOP = 2;

  private final ThreadPoolExecutor threads;
  private final CompletableFuture<Boolean> end = new CompletableFuture<>();

  FormulaThreads(int count) {
    threads =
        new ThreadPoolExecutor(
            count,
            Integer.MAX_VALUE,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            UserThreads.named("megaspark-formula"));
  }

  void resize(int count) {
    threads.setCorePoolSize(count);
  }

  /** Makes {@link #runAll} throw this at once. */
  void fail(Throwable failure) {
    end.completeExceptionally(failure);
  }

  /** Runs a non-empty list of tasks, and returns their results. The first failure ends the wait. */
  <T> List<T> runAll(List<Callable<T>> tasks) throws IOException, InterruptedException {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(tasks.size());
    AtomicInteger left = new AtomicInteger(tasks.size());
    for (int i = 0; i < tasks.size(); i++) {
      int index = i;
      threads.execute(
          () -> {
            try {
              if (!end.isDone()) {
                results.set(index, tasks.get(index).call());
              }
              if (left.decrementAndGet() == 0) {
                end.complete(true);
              }
            } catch (Exception | Error e) {
              fail(e);
            }
          });
    }
    await();
    List<T> all = new ArrayList<>();
    for (int i = 0; i < tasks.size(); i++) {
      all.add(results.get(i));
    }
    return all;
  }

  private void await() throws IOException, InterruptedException {
    try {
      end.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      }
      throw new IllegalStateException(e.getCause());
    }
  }

  /** Interrupts the tasks that still run, which cancels their searches and Spark jobs. */
  @Override
  public void close() {
    threads.shutdownNow();
    try {
      threads.awaitTermination(MOST_SECONDS_TO_STOP, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
