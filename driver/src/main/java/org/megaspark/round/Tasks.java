package org.megaspark.round;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaRDDLike;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.TaskCompletionListener;

/** Starts numbered Spark tasks, and waits for them in a way that an interrupt can end. */
public final class Tasks {
  private static final long POLL_MILLIS = 250;

  private Tasks() {}

  /** Empty partitions, for tasks that need only their number. */
  public static JavaRDD<Integer> numbered(JavaSparkContext spark, int count) {
    return spark.parallelize(Collections.emptyList(), count);
  }

  /** Collects the results, and calls {@code poll} now and then. An interrupt cancels the job. */
  public static <T> List<T> collect(JavaRDD<T> results, Runnable poll)
      throws IOException, InterruptedException {
    JavaFutureAction<List<T>> job = results.collectAsync();
    try {
      while (true) {
        try {
          return job.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
          poll.run();
        }
      }
    } catch (ExecutionException e) {
      throw new IOException(reason(e), e);
    } finally {
      if (!job.isDone()) {
        job.cancel(true);
      }
    }
  }

  /**
   * Frees the disk that a result's shuffles take, ahead of any garbage collection. It waits, since
   * Spark prints a stack trace if it is stopped in the middle.
   */
  public static void dropShuffles(JavaSparkContext spark, JavaRDDLike<?, ?> results) {
    if (!spark.sc().isStopped()) {
      results.rdd().cleanShuffleDependencies(true);
    }
  }

  /**
   * Ends the calling task if Spark has given up on it, as it does on the slower of two twins; or
   * with no Spark, if the thread is interrupted.
   */
  public static void stopIfKilled() {
    TaskContext task = TaskContext.get();
    if (task == null ? Thread.currentThread().isInterrupted() : task.isInterrupted()) {
      throw new TaskKilledException();
    }
  }

  /** Closes something when the calling task ends, however it does. */
  public static void closeAtEnd(Closeable open) {
    TaskCompletionListener closer =
        task -> {
          try {
            open.close();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    TaskContext.get().addTaskCompletionListener(closer);
  }

  /** The first line of the deepest cause: Spark's own message holds a whole stack trace. */
  private static String reason(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    String message = cause.getMessage() == null ? cause.toString() : cause.getMessage();
    return message.lines().findFirst().orElse(message);
  }
}
