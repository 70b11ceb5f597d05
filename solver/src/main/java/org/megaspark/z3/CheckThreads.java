package org.megaspark.z3;

import com.microsoft.z3.Z3Exception;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import org.megaspark.work.Crew;

/**
 * The threads on which Z3 checks. Some of its procedures heed no interrupt for minutes, so a search
 * must be able to leave a check behind.
 */
public final class CheckThreads {

  /** How late a deadline may be noticed. A check that ends is noticed at once. */
  private static final long POLL_MILLIS = 50;

  private static final AtomicInteger RUNNING = new AtomicInteger();
  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(Crew.threads("solver-check"));

  private CheckThreads() {}

  /** Whether any check of this process still runs. Between searches, that is one left behind. */
  public static boolean anyRunning() {
    return RUNNING.get() > 0;
  }

  /** Starts a check. It gives Z3's status, which is undecided where a limit was reached. */
  static CompletableFuture<Integer> start(IntSupplier check) {
    RUNNING.incrementAndGet();
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            return check.getAsInt();
          } catch (Z3Exception limitReached) {
            return Z3.UNDECIDED;
          } finally {
            RUNNING.decrementAndGet();
          }
        },
        THREADS);
  }

  /** Waits a moment, and tells whether the check has ended. An interrupt stays set. */
  static boolean endsSoon(Future<Integer> call) {
    boolean interrupted = Thread.interrupted();
    try {
      call.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      interrupted = true;
    } catch (TimeoutException | ExecutionException e) {
      // Whoever takes the status meets a fault.
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
    return call.isDone();
  }
}
