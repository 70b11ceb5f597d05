package org.megaspark.search;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megaspark.aim.Mixer;
import org.megaspark.ask.Blocking;
import org.megaspark.explore.Patience;
import org.megaspark.explore.Scheduler;
import org.megaspark.explore.SeedSource;
import org.megaspark.model.Seed;
import org.megaspark.plan.AdaptiveWidening;
import org.megaspark.plan.Plan;
import org.megaspark.seed.Gaps;
import org.megaspark.seed.SeedPool;
import org.megaspark.task.TaskEpochs;
import org.megaspark.widen.Seeds;
import org.megaspark.work.Counters;
import org.megaspark.work.Effort;
import org.megaspark.work.Prices;

/**
 * The search of {@code auto} and {@code boxes}. It first <i>explores</i>, gathering seeds until
 * coverage has stopped growing; then <i>grows</i> a region around each, clear of the others; and
 * then, if those hold too few rows, <i>fills</i> the plan with regions around new seeds, until
 * blocking proves that there are none.
 */
final class Auto {
  private static final String EXPLORING = "exploring for coverage";

  /** More regions than this add no variety that their own draws would not. */
  private static final int MOST_SEEDS = 1_000;

  /** The rest of the time limit is for growing regions, without which there may be too few rows. */
  private static final double EXPLORING_SHARE = 0.8;

  /** By this share of the time the mix is tried, however exploring goes. */
  private static final double MIXING_SHARE = EXPLORING_SHARE / 2;

  /** A formula is tight if, after the work of one task, no box around so many seeds has room. */
  private static final int PROBES = 3;

  /** Later seeds make many earlier ones needless, so exploring may gather so many for each row. */
  private static final int COVERING_PER_ROW = 4;

  /** But for no more rows than this, which bounds the seeds that are kept and ranked. */
  private static final int MOST_COVERED_ROWS = 2 * MOST_SEEDS;

  /** Before a mix, range ends and magnitudes fill up to one part in so many of the first rows. */
  private static final int BEST_SHARE = 5;

  /** And new pairs and triples, one part in so many. */
  private static final int MEETING_SHARE = 3;

  /** The best seeds are combined for one part in so many of a task's work. Tasks do it sooner. */
  private static final int COMBINING_SHARE = 4;

  /**
   * Among bit-vectors an answer costs about what the first did, and exploring waits for so many.
   */
  private static final int VECTOR_ANSWERS = 16;

  /**
   * The first seed may not have been the solver's, so an answer counts as some fifty milliseconds
   * at least.
   */
  private static final long LEAST_ANSWER = 50_000;

  private final Plan plan;
  private final SeedPool pool;
  private final AdaptiveWidening widening;
  private final TaskEpochs tasks;
  private final Seeds seeds;
  private final Effort effort;
  private final SearchListener listener;
  private final Prices prices;
  private final int wantedSeeds;
  private final Patience patience;
  private final List<Counters> counters = new ArrayList<>();

  Auto(
      Plan plan,
      SeedPool pool,
      AdaptiveWidening widening,
      TaskEpochs tasks,
      Seeds seeds,
      Effort effort,
      SearchListener listener) {
    this.plan = plan;
    this.pool = pool;
    this.widening = widening;
    this.tasks = tasks;
    this.seeds = seeds;
    this.effort = effort;
    this.listener = listener;
    prices = Prices.of(seeds.domain().analysis());
    wantedSeeds = (int) Math.min(plan.wanted(), MOST_SEEDS);
    patience = Patience.of(prices, wantedSeeds, MOST_SEEDS);
  }

  /** Puts the first seeds in the pool. Each is charged a pass, as if a source had checked it. */
  void start(List<Seed> first) {
    for (Seed seed : first) {
      if (pool.met() == 0 || !effort.isOver()) {
        effort.add(prices.pass());
        note(seed);
      }
    }
  }

  /**
   * Gathers seeds. The longer coverage took to grow, the longer it is given to grow again: half as
   * long, or twice while the solver has not been asked for each of its gaps. The mix is tried once:
   * at the end, or earlier if exploring may leave it no time. Many rows of a tight formula that has
   * no mix are search too, so there exploring ends early.
   */
  void explore(Collection<SeedSource> sources, Gaps solverGaps, MixAttempt mixing) {
    listener.activity(EXPLORING);
    Scheduler scheduler = new Scheduler("explore", effort);
    sources.forEach(source -> scheduler.add(source, patience.beforeTurnOf(source)));
    boolean asksSolver = sources.stream().anyMatch(SeedSource::callsSolver);
    long mostCovering = COVERING_PER_ROW * Math.min(plan.wanted(), MOST_COVERED_ROWS);
    long probeAt = effort.work() + tasks.taskWork();
    long forAnswers =
        seeds.domain().analysis().hasVectors()
            ? VECTOR_ANSWERS * Math.max(LEAST_ANSWER, effort.work())
            : 0;
    boolean toProbe = plan.wanted() > MOST_COVERED_ROWS;
    while (!effort.isPast(EXPLORING_SHARE) && pool.covering() < mostCovering) {
      boolean isLate = effort.isPast(MIXING_SHARE);
      boolean probes = toProbe && (effort.work() > probeAt || isLate);
      boolean isTight = probes && isTight();
      toProbe &= !probes;
      if (mixing.isDue() && (isTight || isLate)) {
        mixing.make(isTight ? Mixer.Room.TIGHT : Mixer.Room.UNKNOWN);
        listener.activity(EXPLORING);
      }
      long fruitful = effort.work() - scheduler.idle();
      long earned =
          asksSolver && solverGaps.hasUntried() ? 2 * fruitful + forAnswers : fruitful / 2;
      if ((isTight && !mixing.suffices())
          || scheduler.idle() > patience.forCoverage(wantedSeeds - pool.met()) + earned) {
        break;
      }
      scheduler.step(this::note);
    }
    counters.addAll(scheduler.counters());
  }

  /** Widens the best seeds, and then others while the plan is open. */
  void grow() {
    List<Seed> ranked = pool.ranked();
    long wanted = Math.min(plan.wanted(), Math.max(wantedSeeds, pool.covering()));
    int best = (int) Math.min(ranked.size(), wanted);
    listener.activity("growing regions");
    widening.widenAll(
        ranked.subList(0, best),
        patience.forBoxes(effort.work()),
        plan.wanted(),
        tasks.taskWork() / COMBINING_SHARE);
    long end = effort.work() + tasks.taskWork();
    ranked.stream()
        .skip(best)
        .takeWhile(seed -> plan.isOpen() && (effort.work() < end || !tasks.mayPay()))
        .forEach(widening::widenIfNew);
  }

  /**
   * Makes regions of the seeds that a mix is to follow: the best of the pool, and then rows of its
   * trial in which values and conditions meet that have not yet.
   */
  void lead(MixAttempt mixing) {
    listener.activity("growing regions");
    List<Seed> best = pool.best(wantedSeeds / BEST_SHARE).stream().limit(plan.wanted()).toList();
    widening.widenAll(best, patience.forBoxes(effort.work()), best.size(), 0);
    mixing
        .meetings(best, Math.min(wantedSeeds / MEETING_SHARE, wantedSeeds - best.size()))
        .forEach(widening::keep);
  }

  /** Adds regions around new seeds, while the plan is open and blocking has not proved it whole. */
  void fill(Collection<SeedSource> sources, Blocking blocking, long spare) {
    counters.addAll(
        new Filling(plan, pool, widening, tasks, patience, effort)
            .run(sources, blocking, spare, listener::activity));
  }

  List<Counters> counters() {
    return Stream.concat(counters.stream(), widening.counters().stream()).toList();
  }

  private boolean isTight() {
    return IntStream.range(0, PROBES).noneMatch(probe -> widening.hasRoom(pool.any()));
  }

  private boolean note(Seed seed) {
    boolean covers = pool.add(seed) > 0;
    if (covers && plan.index().size() == 0) {
      listener.provisional(seeds.point(seed));
    }
    return covers;
  }
}
