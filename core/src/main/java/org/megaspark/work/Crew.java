package org.megaspark.work;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadFactory;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Threads for the parts of a search. An {@link Effort} that is made on one ends when that is
 * interrupted.
 */
public final class Crew {
  /** Implicants and Z3 recurse as deep as terms nest. Only touched pages cost memory. */
  private static final long STACK_BYTES = 1L << 30;

  private Crew() {}

  /** The fault of a job, to throw on the thread that waited for it. An error is thrown at once. */
  public static RuntimeException rethrown(ExecutionException failure) {
    if (failure.getCause() instanceof Error error) {
      throw error;
    }
    return failure.getCause() instanceof RuntimeException fault
        ? fault
        : new IllegalStateException(failure);
  }

  /** Makes daemon threads with deep stacks. */
  public static ThreadFactory threads(String name) {
    return task -> {
      Thread thread = new Thread(null, task, name, STACK_BYTES);
      thread.setDaemon(true);
      return thread;
    };
  }

  /**
   * Runs the jobs in their order on so many threads, and returns all their results. An interrupt is
   * passed on to them, and stays set. The first fault does the same, and is thrown.
   */
  public static <T> List<T> runAll(String name, int threads, List<Supplier<T>> jobs) {
    return runAll(name, threads, jobs, () -> {});
  }

  /** The same, while this thread does something else. */
  public static <T> List<T> runAll(
      String name, int threads, List<Supplier<T>> jobs, Runnable meanwhile) {
    List<FutureTask<T>> tasks = jobs.stream().map(job -> new FutureTask<>(job::get)).toList();
    Queue<FutureTask<T>> waiting = new ConcurrentLinkedQueue<>(tasks);
    Runnable worker =
        () -> Stream.generate(waiting::poll).takeWhile(Objects::nonNull).forEach(FutureTask::run);
    List<Thread> crew =
        Stream.generate(() -> threads(name).newThread(worker))
            .limit(Math.min(threads, jobs.size()))
            .toList();
    crew.forEach(Thread::start);
    List<T> results = new ArrayList<>();
    boolean interrupted = false;
    try {
      meanwhile.run();
      while (results.size() < tasks.size()) {
        try {
          results.add(tasks.get(results.size()).get());
        } catch (InterruptedException e) {
          interrupted = true;
          crew.forEach(Thread::interrupt);
        }
      }
      return results;
    } catch (ExecutionException e) {
      throw rethrown(e);
    } finally {
      if (results.size() < tasks.size()) {
        crew.forEach(Thread::interrupt);
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
