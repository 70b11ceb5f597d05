package org.megaspark.process;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.megaspark.search.SearchListener;
import org.megaspark.search.SearchRequest;
import org.megaspark.search.SearchResult;

/**
 * Reused solver processes, started when first needed. Safe for many threads. Invariant: a child is
 * reused only after a search that it finished, so one formula's fault never reaches the next.
 */
public final class SolverPool implements AutoCloseable {
  private final long memoryBytes;
  private final Semaphore places;
  private final Set<Child> living = new HashSet<>();
  private final Deque<Child> idle = new ArrayDeque<>();
  private boolean closed;

  /** At most {@code size} children, each with at most {@code memoryBytes} of resident memory. */
  public SolverPool(int size, long memoryBytes) {
    this.memoryBytes = memoryBytes;
    places = new Semaphore(size, true);
  }

  /** Starts a child if there is none, and returns at once: it loads Z3 while the caller works. */
  public synchronized void warmUp() {
    if (living.isEmpty()) {
      try {
        idle.push(take());
      } catch (SolverLostException | InterruptedException e) {
        // The first search meets the same obstacle, and reports it.
      }
    }
  }

  /**
   * Runs a search in a child, which reads the formula from {@code script}. The listener is called
   * on this thread, and provisional points reach it only as regions of a search that was cut short.
   *
   * <p>A child that overruns the time limit is killed, and the outcome is {@code TIMEOUT}, or
   * {@code UNKNOWN} with no region in hand. With regions in hand, a breach of the memory cap is
   * {@code TIMEOUT} too, and a crash is {@code FAILED}. The message says what happened.
   *
   * @throws SolverLostException after a crash or a breach of the memory cap, with no region in hand
   * @throws InterruptedException if this thread is interrupted or the pool is closed meanwhile
   */
  public SearchResult search(byte[] script, SearchRequest request, SearchListener listener)
      throws SolverLostException, InterruptedException {
    places.acquire();
    try {
      Child child = take();
      Supervisor supervisor = new Supervisor(child, memoryBytes, request, listener);
      try {
        return supervisor.run(script);
      } finally {
        // Z3 seldom gives memory back, and the next formula must not pay for this one's.
        release(child, supervisor.finished() && child.residentBytes() < memoryBytes / 2);
      }
    } finally {
      places.release();
    }
  }

  /**
   * Has a child work on an inquiry, and hands over each answer on this thread. A child that
   * overruns the time limit is killed, and the answers so far stand; there may be none.
   *
   * @throws SolverLostException after a crash or a breach of the memory cap; they stand then too
   * @throws InterruptedException if this thread is interrupted or the pool is closed meanwhile
   */
  public void inquire(Inquiry inquiry, Consumer<long[]> answers)
      throws SolverLostException, InterruptedException {
    places.acquire();
    try {
      Child child = take();
      InquiryWatch watch = new InquiryWatch(child, memoryBytes);
      try {
        watch.run(inquiry, answers);
      } finally {
        release(child, watch.finished() && child.residentBytes() < memoryBytes / 2);
      }
    } finally {
      places.release();
    }
  }

  private synchronized Child take() throws SolverLostException, InterruptedException {
    if (closed) {
      throw new InterruptedException("The solver pool is closed");
    }
    while (!idle.isEmpty()) {
      Child child = idle.pop();
      if (child.isAlive()) {
        return child;
      }
      release(child, false);
    }
    Child child = Child.start(memoryBytes, SolverCache.ofLauncher());
    living.add(child);
    return child;
  }

  private synchronized void release(Child child, boolean reusable) {
    if (reusable && !closed) {
      idle.push(child);
    } else {
      living.remove(child);
      child.close();
    }
  }

  /** Kills every child, busy or idle. */
  @Override
  public synchronized void close() {
    closed = true;
    living.forEach(Child::close);
    living.clear();
    idle.clear();
  }
}
