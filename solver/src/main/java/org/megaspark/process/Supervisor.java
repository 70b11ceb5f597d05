package org.megaspark.process;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import org.megaspark.count.Tally;
import org.megaspark.process.Frame.Kind;
import org.megaspark.recast.Lift;
import org.megaspark.region.RegionCodec;
import org.megaspark.search.SearchListener;
import org.megaspark.search.SearchRequest;
import org.megaspark.search.SearchResult;
import org.megaspark.search.SearchResult.Outcome;
import org.megaspark.task.Helpers;
import org.megaspark.work.Crew;

/**
 * Watches one search in one child: relays what it finds, and enforces the deadline and the memory
 * cap. Invariant: whatever the child reported before it was lost reaches the listener.
 */
final class Supervisor {
  /** Allowed for a child to start and parse its script, before the search's own clock runs. */
  static final Duration START_UP = Duration.ofMinutes(2);

  /** Allowed past the time limit, with a tenth of that limit, for a search to hand in its seeds. */
  private static final Duration GRACE = Duration.ofSeconds(4);

  /** How often the deadline and the memory are checked: Z3 can allocate fast. */
  static final Duration TICK = Duration.ofMillis(50);

  /** How late the end of tasks may be noticed. */
  private static final Duration BRIEF_TICK = Duration.ofMillis(5);

  private final Child child;
  private final long memoryBytes;
  private final SearchRequest request;
  private final SearchListener listener;
  private final List<byte[]> provisional = new ArrayList<>();
  private @Nullable FutureTask<Optional<Helpers.Results>> delegated;
  private long regions;
  private boolean finished;
  private boolean spent;

  Supervisor(Child child, long memoryBytes, SearchRequest request, SearchListener listener) {
    this.child = child;
    this.memoryBytes = memoryBytes;
    this.request = request;
    this.listener = listener;
  }

  /** Whether the child ended the search itself, and is ready for another. */
  boolean finished() {
    return finished && !spent;
  }

  SearchResult run(byte[] script) throws SolverLostException, InterruptedException {
    try {
      return watch(script);
    } finally {
      if (delegated != null) {
        delegated.cancel(true);
      }
    }
  }

  private SearchResult watch(byte[] script) throws SolverLostException, InterruptedException {
    child.send(new Frame(Kind.REQUEST, Messages.encode(script, request)));
    long deadline = now() + START_UP.toMillis();
    long nextCheck = now() + TICK.toMillis();
    while (true) {
      if (delegated != null && delegated.isDone()) {
        deadline += handBack(delegated).toMillis();
      }
      Optional<Frame> next = child.poll(delegated == null ? TICK : BRIEF_TICK);
      if (next.isPresent()) {
        Frame frame = next.get();
        switch (frame.kind()) {
          case STARTED -> deadline = now() + allowedMillis();
          case SPENT -> spent = true;
          case CORES ->
              answer(ByteBuffer.allocate(Integer.BYTES).putInt(listener.helpers().cores()).array());
          case TASKS -> delegate(Messages.tasks(frame.body()));
          case RESULT -> {
            finished = true;
            return Messages.result(frame.body());
          }
          case FAILURE -> {
            return lost(frame.text());
          }
          default -> relay(frame);
        }
      }
      if (now() >= nextCheck) {
        nextCheck = now() + TICK.toMillis();
        if (child.residentBytes() > memoryBytes) {
          return lost(Child.outOfMemory(memoryBytes));
        }
        if (now() > deadline && delegated == null) {
          return overrun();
        }
      }
    }
  }

  /**
   * Tasks keep their own time. The child works on meanwhile, so the watch over its memory must too.
   */
  private void delegate(Messages.Tasks tasks) {
    Helpers helpers = listener.helpers();
    delegated = new FutureTask<>(() -> helpers.elsewhere(tasks.briefs(), tasks.limit()));
    Crew.threads("solver-tasks").newThread(delegated).start();
  }

  /** Returns how long the tasks waited for their turn. */
  private Duration handBack(Future<Optional<Helpers.Results>> tasks) throws InterruptedException {
    delegated = null;
    try {
      Optional<Helpers.Results> results = tasks.get();
      answer(Messages.encode(results));
      return results.map(Helpers.Results::waited).orElse(Duration.ZERO);
    } catch (ExecutionException e) {
      throw Crew.rethrown(e);
    }
  }

  private void answer(byte[] body) {
    child.send(new Frame(Kind.ANSWER, body));
  }

  private static long now() {
    return System.nanoTime() / 1_000_000;
  }

  private long allowedMillis() {
    return request.timeLimit().plus(request.timeLimit().dividedBy(10)).plus(GRACE).toMillis();
  }

  private void relay(Frame frame) {
    switch (frame.kind()) {
      case WIDTHS -> listener.widths(Messages.widths(frame.body()));
      case LIFT -> {
        provisional.clear();
        listener.lift(Lift.decode(frame.body()));
      }
      case REGION -> region(frame.body());
      case MIX -> listener.mix(frame.body());
      case TALLY -> listener.tally(Tally.decode(frame.body()));
      case PROVISIONAL -> provisional.add(frame.body());
      case ACTIVITY -> listener.activity(frame.text());
      case COUNTERS -> listener.counters(Messages.counters(frame.body()));
      default -> {}
    }
  }

  private void region(byte[] bytes) {
    regions++;
    listener.region(RegionCodec.decode(bytes));
  }

  private SearchResult overrun() {
    String message = "the solver ignored the time limit and was stopped";
    return salvage(Outcome.TIMEOUT, message)
        .orElse(new SearchResult(Outcome.UNKNOWN, message, 0, 0));
  }

  private SearchResult lost(String message) throws SolverLostException {
    // The memory cap is a budget that the user set. Any other loss is a fault.
    boolean isCap = message.equals(Child.outOfMemory(memoryBytes));
    return salvage(isCap ? Outcome.TIMEOUT : Outcome.FAILED, message)
        .orElseThrow(() -> new SolverLostException(message));
  }

  /** Kills the child and lets its seeds stand in as regions. Empty if there is nothing to draw. */
  private Optional<SearchResult> salvage(Outcome outcome, String message) {
    child.close();
    for (Frame frame : child.unread()) {
      // A slow listener can leave a search that ended in time waiting behind its own regions.
      if (frame.kind() == Kind.RESULT) {
        return Optional.of(Messages.result(frame.body()));
      }
      relay(frame);
    }
    provisional.forEach(this::region);
    return regions == 0 && request.known().isEmpty()
        ? Optional.empty()
        : Optional.of(new SearchResult(outcome, message, regions, 0));
  }
}
