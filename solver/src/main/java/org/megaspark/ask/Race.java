package org.megaspark.ask;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megaspark.seed.Answer;
import org.megaspark.seed.Answer.Undecided;
import org.megaspark.work.Crew;
import org.megaspark.work.Effort;

/**
 * Runs several ways to one answer side by side, in <i>heats</i> of growing budgets. The heats have
 * a fixed order, and the first in it that answers wins, whichever ended first. Only the work up to
 * that one is counted. So the answer and the count are the same on any number of cores.
 */
final class Race {
  /** What a runner answers that has nothing to say. It never stands as the reason for no answer. */
  static final Undecided RETIRED = new Undecided(Answer.Cause.FAULT, "it has retired");

  /** At this rate all the rounds that failed cost as much as the last. */
  private static final int GROWTH = 2;

  /** How late an idle core may be noticed. */
  private static final long POLL_MILLIS = 200;

  /**
   * One way to an answer. No two share anything that changes.
   *
   * @param firstBudget its work in the first round, and so its share of every round
   * @param effort where it counts its work: a {@linkplain Effort#fork fork}
   * @param attempt goes on from its earlier heats, within a budget
   */
  record Runner(long firstBudget, Effort effort, LongFunction<Answer> attempt) {}

  /** The winner's place among the runners, or -1 if the answer is undecided. */
  record Result(int winner, Answer answer) {}

  /** A fault counts only once its heat's turn has come, as one core would have met it. */
  private record Heat(
      int number, Answer answer, @Nullable Throwable fault, long work, long solverCalls) {}

  private final List<Runner> runners;
  private final Effort effort;
  private final IntSupplier cores;
  private final ExecutorService threads = Executors.newCachedThreadPool(Crew.threads("race"));
  private final CompletionService<Heat> ends = new ExecutorCompletionService<>(threads);
  private final Map<Integer, Heat> ended = new HashMap<>();

  /** The next heat of each runner that is not running. Heat h is runner {@code h % runners}'s. */
  private final NavigableSet<Integer> ready = new TreeSet<>();

  private int running;

  /** No heat from this one on can win: at first, those past the greatest budget. */
  private int needless;

  private Race(List<Runner> runners, Effort effort, IntSupplier cores) {
    this.runners = runners;
    this.effort = effort;
    this.cores = cores;
    IntStream.range(0, runners.size()).forEach(ready::add);
    long least = runners.stream().mapToLong(Runner::firstBudget).min().orElseThrow();
    for (long budget = least; budget < GROWTH * Effort.MOST_BUDGET; budget *= GROWTH) {
      needless += runners.size();
    }
  }

  /** When it returns, no runner runs, and all but the winner have been stopped for good. */
  static Result run(List<Runner> runners, Effort effort, IntSupplier cores) {
    return new Race(runners, effort, cores).run();
  }

  private Result run() {
    int winner = -1;
    try {
      Heat last = decide();
      winner = last.answer() instanceof Undecided ? -1 : last.number() % runners.size();
      return new Result(winner, last.answer());
    } finally {
      for (int runner = 0; runner < runners.size(); runner++) {
        if (runner != winner) {
          runners.get(runner).effort().stop();
        }
      }
      threads.shutdown();
      while (running > 0) {
        collect();
      }
    }
  }

  /** The winning heat; or else, of the last round, the one that best says why there is none. */
  private Heat decide() {
    Heat reason = null;
    for (int next = 0; next < needless; next++) {
      while (!ended.containsKey(next)) {
        for (int most = cores.getAsInt();
            running < most && ready.lower(needless) != null;
            running++) {
          start(requireNonNull(ready.pollFirst()));
        }
        collect();
      }
      Heat heat = ended.remove(next);
      if (heat.fault() != null) {
        throw Crew.rethrown(new ExecutionException(heat.fault()));
      }
      effort.add(heat.work());
      effort.addSolverCalls(heat.solverCalls());
      if (!(heat.answer() instanceof Undecided undecided)) {
        return heat;
      } else if (effort.isOver()) {
        // The clock has decided, so any answer in hand will do.
        return ended.values().stream()
            .filter(later -> !(later.answer() instanceof Undecided))
            .findAny()
            .orElse(new Heat(next, Undecided.OUT_OF_BUDGET, null, 0, 0));
      }
      boolean isBetter =
          reason == null
              || next % runners.size() == 0
              || undecided.cause().compareTo(((Undecided) reason.answer()).cause()) < 0;
      reason = isBetter ? heat : reason;
    }
    return requireNonNull(reason);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // it comes back through the completion service
  private void start(int number) {
    Runner runner = runners.get(number % runners.size());
    long budget =
        (long)
            Math.min(
                Effort.MOST_BUDGET,
                runner.firstBudget() * Math.pow(GROWTH, Math.floorDiv(number, runners.size())));
    ends.submit(
        () -> {
          long work = runner.effort().work();
          long calls = runner.effort().solverCalls();
          try {
            Answer answer = runner.attempt().apply(budget);
            return new Heat(
                number,
                answer,
                null,
                runner.effort().work() - work,
                runner.effort().solverCalls() - calls);
          } catch (RuntimeException | Error fault) {
            return new Heat(number, RETIRED, fault, 0, 0);
          }
        });
  }

  /** Waits a moment for a heat to end. An interrupt stays set, where the runners see it. */
  private void collect() {
    boolean interrupted = Thread.interrupted();
    try {
      if (interrupted) {
        runners.forEach(runner -> runner.effort().stop());
      }
      Future<Heat> end = ends.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
      if (end != null) {
        running--;
        note(end.get());
      }
    } catch (InterruptedException e) {
      interrupted = true;
    } catch (ExecutionException e) {
      throw Crew.rethrown(e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void note(Heat heat) {
    ended.put(heat.number(), heat);
    if (heat.answer() instanceof Undecided && heat.fault() == null) {
      ready.add(heat.number() + runners.size());
    } else {
      needless = Math.min(needless, heat.number() + 1);
    }
  }
}
