package org.megaspark.task;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.megaspark.bounds.Ranges;
import org.megaspark.combine.Combiner;
import org.megaspark.explore.LocalSources;
import org.megaspark.explore.Scheduler;
import org.megaspark.explore.SeedSource;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.plan.AdaptiveWidening;
import org.megaspark.plan.Plan;
import org.megaspark.region.Region;
import org.megaspark.seed.PolytopePicker;
import org.megaspark.seed.SeedChecker;
import org.megaspark.seed.SeedPool;
import org.megaspark.seed.Technique;
import org.megaspark.term.Formula;
import org.megaspark.widen.Domain;
import org.megaspark.widen.Seeds;
import org.megaspark.work.Effort;
import org.megaspark.work.Prices;

/**
 * One task: it finds seeds in its share of the space by the sources that need no Z3, and widens
 * them.
 */
public final class TaskSearch {
  /** A task that finds nothing for one part in so many of its work gives up. */
  private static final int IDLE_SHARE = 4;

  /**
   * So does one of a small formula after so much work, and so many passes: its share has run out.
   */
  private static final long LEAST_IDLE_WORK = 20_000;

  private static final int IDLE_PASSES = 1_500;

  /** Of the seeds that show nothing new, a task keeps so many to go on from. */
  private static final int SPARE_SEEDS = 200;

  private TaskSearch() {}

  /**
   * Runs the task of a brief, and returns its finds. It recurses as deep as terms nest, so it
   * belongs on a thread of a {@link Crew}.
   */
  public static byte[] run(Formula formula, byte[] brief, Duration limit) {
    Effort effort = new Effort(limit);
    return (effort.isOver() ? Finds.NONE : search(formula, Brief.decode(brief), effort)).encode();
  }

  private static Finds search(Formula whole, Brief brief, Effort effort) {
    FormulaAnalysis analysis = new FormulaAnalysis(Cut.within(whole, brief.share().cuts()));
    Ranges ranges = new Ranges(analysis);
    Seeds seeds = new Seeds(new Domain(analysis, brief.widths(), brief.compared()));
    SeedChecker checker = new SeedChecker(seeds, effort);
    SplittableRandom random = new SplittableRandom(brief.randomSeed());
    SeedPool pool = new SeedPool(checker, ranges, SPARE_SEEDS, random);
    // The terms of the cuts come after all others, and have shown nothing.
    pool.coverage().mergeFirstTerms(whole, brief.shown());
    List<Region> known = brief.share().regions();
    known.forEach(region -> checker.admit(seeds.witnessed(region.seed())).ifPresent(pool::add));
    if (pool.met() == 0 || effort.isOver()) {
      return Finds.NONE;
    }
    Set<Technique> techniques = Set.copyOf(brief.techniques());
    LocalSources sources = new LocalSources(pool, seeds, ranges, techniques, effort, random);
    List<Region> found = new ArrayList<>();
    Plan plan = new Plan(known, brief.quota(), found::add, checker, effort, random);
    PolytopePicker polytopes = new PolytopePicker(seeds, techniques, effort, random);
    AdaptiveWidening widening = new AdaptiveWidening(plan, pool, seeds, polytopes, effort, random);
    List<SeedSource> all = new ArrayList<>(sources.all().values());
    if (techniques.contains(Technique.COMBINATION)) {
      Combiner combiner = new Combiner(seeds, ranges, sources::nearby, effort, random);
      widening.combineBy(combiner);
      all.add(combiner.hops(pool));
    }
    Scheduler scheduler = new Scheduler("fill", effort);
    all.forEach(source -> scheduler.add(source, 0));
    long mostIdle =
        Math.min(
            brief.work() / IDLE_SHARE, LEAST_IDLE_WORK + IDLE_PASSES * Prices.of(analysis).pass());
    long end = effort.work() + brief.work();
    while (!all.isEmpty() && plan.isOpen() && effort.work() < end && scheduler.idle() < mostIdle) {
      scheduler.step(
          seed -> {
            pool.add(seed);
            return plan.isOpen() && effort.work() < end && widening.widenIfNew(seed);
          });
    }
    return new Finds(
        found,
        effort.work(),
        Stream.concat(scheduler.counters().stream(), widening.counters().stream()).toList());
  }
}
