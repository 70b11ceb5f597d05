package org.megaspark.search;

import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.megaspark.ask.Blocking;
import org.megaspark.explore.Patience;
import org.megaspark.explore.Scheduler;
import org.megaspark.explore.SeedSource;
import org.megaspark.model.Seed;
import org.megaspark.plan.AdaptiveWidening;
import org.megaspark.plan.Plan;
import org.megaspark.seed.SeedPool;
import org.megaspark.task.TaskEpochs;
import org.megaspark.work.Counters;
import org.megaspark.work.Effort;

/**
 * The last phase of {@code auto} and {@code boxes}: it adds regions around new seeds, while the
 * plan is open and blocking has not proved it whole. It starts alone, which may be all that it
 * takes. If seeds come easily and the rows are far off, tasks take over, and meanwhile the solver
 * asks for what none has shown. Once they find little that is new, it goes on alone, with their
 * finds blocked.
 */
final class Filling {
  /** The weights of all other sources together. */
  private static final int PROVING_WEIGHT = 25;

  /**
   * It fills alone for one part in so many of a task's work, and on if as many such parts would do.
   */
  private static final int ALONE_SHARE = 4;

  /** Beside tasks, the solver stops asking after the work of so many with no gain in coverage. */
  private static final int BARREN_TASKS = 2;

  private final Plan plan;
  private final SeedPool pool;
  private final AdaptiveWidening widening;
  private final TaskEpochs tasks;
  private final Patience patience;
  private final Effort effort;
  private final Scheduler alone;
  private final Scheduler beside;
  private long barren;

  Filling(
      Plan plan,
      SeedPool pool,
      AdaptiveWidening widening,
      TaskEpochs tasks,
      Patience patience,
      Effort effort) {
    this.plan = plan;
    this.pool = pool;
    this.widening = widening;
    this.tasks = tasks;
    this.patience = patience;
    this.effort = effort;
    alone = new Scheduler("fill", effort);
    beside = new Scheduler("beside tasks", effort);
  }

  /**
   * Runs once, and returns the counters. Once there are rows enough, it may go on for at least
   * {@code spare} work.
   */
  List<Counters> run(
      Collection<SeedSource> sources, Blocking blocking, long spare, Consumer<String> activity) {
    sources.forEach(source -> alone.add(source, patience.beforeTurnOf(source)));
    alone.add(prover(blocking), patience.beforeBlocking());
    List<SeedSource> asking = sources.stream().filter(SeedSource::callsSolver).toList();
    asking.forEach(source -> beside.add(source, 0));
    activity.accept("looking for more rows");
    long aloneUntil = effort.work() + tasks.taskWork() / ALONE_SHARE;
    long held = plan.spreadRows();
    long stopAt = Long.MAX_VALUE;
    boolean shared = false;
    while (plan.isOpen() && blocking.isOpen() && effort.work() < stopAt) {
      boolean isFar =
          plan.wanted() - plan.spreadRows() > ALONE_SHARE * (double) (plan.spreadRows() - held);
      boolean isDue =
          effort.work() >= aloneUntil && isFar && alone.idle() < tasks.taskWork() / ALONE_SHARE;
      boolean shares = (shared || isDue) && tasks.mayPay();
      if (shares != shared) {
        activity.accept(shares ? "searching in tasks" : "looking for more rows");
      }
      shared = shares;
      if (shared) {
        tasks.run(stopAt - effort.work(), asking.isEmpty() ? () -> {} : this::ask);
      } else {
        alone.step(this::take);
      }
      if (plan.holdsEnough()) {
        stopAt =
            Math.min(
                stopAt,
                effort.work()
                    + Math.max(spare, patience.forSpreading(effort.work(), plan.wanted())));
      }
    }
    return Stream.of(alone.counters(), beside.counters(), tasks.counters())
        .flatMap(List::stream)
        .toList();
  }

  /** The solver's part of an epoch: its seeds can lie where no small change leads. */
  private void ask() {
    long end = effort.work() + tasks.taskWork();
    while (effort.work() < end && barren < BARREN_TASKS * tasks.taskWork() && plan.isOpen()) {
      long before = effort.work();
      int covering = pool.covering();
      beside.step(this::take);
      barren = pool.covering() > covering ? 0 : barren + effort.work() - before;
    }
  }

  private boolean take(Seed seed) {
    pool.add(seed);
    return plan.isOpen() && widening.widenIfNew(seed);
  }

  /** Blocking, which gets about half of the work once no source finds anything any more. */
  private SeedSource prover(Blocking blocking) {
    return new SeedSource() {
      @Override
      public String name() {
        return blocking.name();
      }

      @Override
      public void step(Consumer<Seed> sink) {
        blocking.step(
            seed -> {
              if (plan.holds(seed)) {
                widening.widenAgain(seed);
              } else {
                sink.accept(seed);
              }
            });
      }

      @Override
      public int weight() {
        return alone.idle() > patience.untilDry() ? PROVING_WEIGHT : 1;
      }
    };
  }
}
