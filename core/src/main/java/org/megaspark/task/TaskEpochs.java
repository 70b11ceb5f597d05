package org.megaspark.task;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.model.Seed;
import org.megaspark.plan.Plan;
import org.megaspark.plan.Quota;
import org.megaspark.region.Region;
import org.megaspark.seed.SeedPool;
import org.megaspark.seed.Technique;
import org.megaspark.widen.Domain;
import org.megaspark.widen.Seeds;
import org.megaspark.widen.Shuffle;
import org.megaspark.work.Counters;
import org.megaspark.work.Crew;
import org.megaspark.work.Effort;
import org.megaspark.work.Meter;
import org.megaspark.work.Prices;

/**
 * Fills a plan from tasks, an <i>epoch</i> at a time. Each epoch deals out seeds of all regions so
 * far, and its finds join the plan, where blocking sees them. How many tasks there are, and what
 * each spends, follows from counts alone. So the plan is the same on any number of cores.
 */
public final class TaskEpochs {
  /** A task takes some two seconds, or so many times what it spends on taking up the formula. */
  private static final long LEAST_TASK_WORK = 1_500_000;

  private static final int POLYTOPES_PER_TASK = 20;

  /**
   * An epoch has a task for every so many regions. While those are few, it gets further to go on
   * from the latest finds than to look around the same seeds again.
   */
  private static final int LEAST_REGIONS_PER_TASK = 24;

  /** Tasks come in pairs, so that two cores end together. */
  private static final int LEAST_TASKS = 2;

  /** An epoch that has paid is followed by up to so many times its tasks, within the limit. */
  private static final int GROWTH = 8;

  private static final int MOST_TASKS = 1024;

  /**
   * A task starts from up to so many regions; an epoch's briefs have up to so many values, and as
   * many masks.
   */
  private static final int REGIONS_PER_TASK = 48;

  private static final long MOST_DEALT_CELLS = 20_000_000;

  /** An epoch has paid if at least one in so many of its regions was new, and one for each task. */
  private static final int NEW_SHARE = 4;

  /** After one that has not, the search works on by itself for so many times as long. */
  private static final int PAUSE = 4;

  /** A task's heap for each symbol, term and argument. A generous estimate. */
  private static final long BYTES_PER_SIZE = 800;

  /**
   * A larger formula could exhaust the heap of an executor, so it stays in the solver's process.
   */
  private static final long MOST_SIZE_ELSEWHERE = 500_000;

  /** The last finds come at the time limit, and join the plan until this share of it. */
  private static final double LATEST_SHARE = 1.1;

  private final Plan plan;
  private final SeedPool pool;
  private final Seeds seeds;
  private final List<Technique> techniques;
  private final Helpers helpers;
  private final Effort effort;
  private final SplittableRandom random;
  private final Meter meter;
  private final Map<String, Counters> ofTasks = new LinkedHashMap<>();
  private long tasksRun;
  private long adopted;

  private long mostTasks = 2 * LEAST_TASKS;
  private long rowsPerTask = 1;
  private long cellsPerTask = 1;
  private long notBefore;

  public TaskEpochs(
      Plan plan,
      SeedPool pool,
      Seeds seeds,
      Set<Technique> techniques,
      Helpers helpers,
      Effort effort,
      SplittableRandom random) {
    this.plan = plan;
    this.pool = pool;
    this.seeds = seeds;
    this.techniques = techniques.stream().sorted().toList();
    this.helpers = helpers;
    this.effort = effort;
    this.random = random;
    meter = new Meter("tasks", effort);
  }

  /** The most that one task spends. Less work than this is not worth sharing out. */
  public long taskWork() {
    return LEAST_TASK_WORK + POLYTOPES_PER_TASK * Prices.of(seeds.domain().analysis()).polytope();
  }

  /** Whether tasks are allowed, and have not found too little of late. */
  public boolean mayPay() {
    return techniques.contains(Technique.TASKS)
        && effort.work() >= notBefore
        && plan.index().size() > 1;
  }

  /**
   * Runs one epoch, with no more tasks than this work pays for, but two at least. This thread does
   * {@code meanwhile}.
   */
  public void run(long mostWork, Runnable meanwhile) {
    long before = effort.work();
    List<byte[]> briefs = briefs(count(mostWork));
    List<Finds> finds =
        Crew.runAll("epoch", 1, List.<Supplier<List<Finds>>>of(() -> find(briefs)), meanwhile)
            .get(0);
    long rows = plan.spreadRows();
    long room = plan.room();
    long added = meter.turn(() -> adopt(finds));
    tasksRun += finds.size();
    adopted += added;
    rowsPerTask = Math.max(1, (plan.spreadRows() - rows) / finds.size());
    cellsPerTask = Math.max(1, (room - plan.room()) / finds.size());
    boolean paid =
        added >= finds.size()
            && added * NEW_SHARE >= finds.stream().mapToLong(own -> own.regions().size()).sum();

    mostTasks = paid ? Math.min(MOST_TASKS, GROWTH * finds.size()) : LEAST_TASKS;
    notBefore = paid ? 0 : effort.work() + PAUSE * (effort.work() - before);
  }

  /** Its own, and the sums of the tasks' counters. */
  public List<Counters> counters() {
    return Stream.concat(
            Stream.of(meter.counters().with("tasks", tasksRun).with("gained", adopted)),
            ofTasks.values().stream())
        .toList();
  }

  private int count(long mostWork) {
    long needed = 1 + missing() / rowsPerTask;
    long briefed = MOST_DEALT_CELLS / seeds.domain().analysis().formula().terms().size();
    long allowed =
        Math.min(Math.min(mostTasks, briefed), plan.index().size() / LEAST_REGIONS_PER_TASK);
    long count =
        Math.min(
            Math.min(needed, allowed), Math.min(mostWork / taskWork(), plan.room() / cellsPerTask));
    return (int) (Math.max(0, count - 1) / LEAST_TASKS + 1) * LEAST_TASKS;
  }

  private long missing() {
    return plan.wanted() - plan.spreadRows();
  }

  private List<byte[]> briefs(int count) {
    Domain domain = seeds.domain();
    long dealt =
        Math.min(
            (long) count * REGIONS_PER_TASK,
            Math.max(LEAST_TASKS, MOST_DEALT_CELLS / (1 + domain.symbols().size())));
    List<Region> regions = Shuffle.of(plan.regions(), random).stream().limit(dealt).toList();
    List<Share> shares = Share.deal(regions, count, domain, random);
    // Some rows turn out to be known, and one more epoch costs more than a few spare ones.
    long rows = missing() / shares.size();
    Quota quota = new Quota(rows + rows / 8 + plan.rowsPerRegion(), plan.rowsPerRegion());
    long[] shown = pool.coverage().masks();
    return shares.stream()
        .map(
            share ->
                new Brief(
                    domain.widths(),
                    domain.compared(),
                    techniques,
                    share,
                    shown,
                    quota,
                    taskWork(),
                    random.nextLong()))
        .map(Brief::encode)
        .toList();
  }

  private List<Finds> find(List<byte[]> briefs) {
    FormulaAnalysis analysis = seeds.domain().analysis();
    Optional<Helpers.Results> remote =
        analysis.size() <= MOST_SIZE_ELSEWHERE
            ? helpers.elsewhere(briefs, effort.timeLeft())
            : Optional.empty();
    remote.ifPresent(results -> effort.excuse(results.waited()));
    return remote.map(Helpers.Results::finds).orElseGet(() -> here(briefs, analysis)).stream()
        .map(Finds::decode)
        .toList();
  }

  private List<byte[]> here(List<byte[]> briefs, FormulaAnalysis analysis) {
    long fitting = Runtime.getRuntime().maxMemory() / 2 / (BYTES_PER_SIZE * analysis.size());
    return Crew.runAll(
        "task",
        (int) Math.max(1, Math.min(helpers.cores(), fitting)),
        briefs.stream()
            .<Supplier<byte[]>>map(
                brief -> () -> TaskSearch.run(analysis.formula(), brief, effort.timeLeft()))
            .toList());
  }

  /**
   * Takes a region of each task in turn, so that every prefix is spread. Returns how many were new.
   */
  private long adopt(List<Finds> finds) {
    for (Finds own : finds) {
      effort.add(own.work());
      own.counters()
          .forEach(each -> ofTasks.merge(each.technique(), each.under("tasks"), Counters::plus));
    }
    long before = plan.added();
    int most = finds.stream().mapToInt(own -> own.regions().size()).max().orElse(0);
    for (int turn = 0; turn < most && !plan.isTooLarge() && !effort.isPast(LATEST_SHARE); turn++) {
      for (Finds own : finds) {
        if (turn < own.regions().size()) {
          adopt(own.regions().get(turn));
        }
      }
    }
    return plan.added() - before;
  }

  private void adopt(Region region) {
    Seed seed = seeds.witnessed(region.seed());
    if (!plan.holds(seed)) {
      plan.add(region);
      if (!effort.isOver()) {
        seeds.admit(seed).ifPresent(pool::add);
      }
    }
  }
}
