package org.megaspark.plan;

import java.util.List;
import java.util.SplittableRandom;
import org.megaspark.model.Seed;
import org.megaspark.region.Region;
import org.megaspark.region.RegionIndex;
import org.megaspark.seed.PolytopePicker;
import org.megaspark.seed.SeedPool;
import org.megaspark.widen.Domain;
import org.megaspark.widen.Seeds;
import org.megaspark.work.Counters;
import org.megaspark.work.Effort;
import org.megaspark.work.Prices;

/**
 * Chooses for each seed between a box and a point. A box can cost more than finding a hundred
 * seeds, so where boxes have not paid, seeds stay points.
 */
public final class AdaptiveWidening {
  /** Boxes are judged only after so many polytopes' work, since one seed may be unlucky. */
  private static final int FREE_TRIES = 3;

  /** Boxes that have not paid still get one part in so many of the work: a loss of some 4%. */
  private static final int TRIAL_SHARE = 24;

  /** After this share of the time limit the best seeds stay points, so that all reach the plan. */
  private static final double GROWING_SHARE = 0.92;

  private final Plan plan;
  private final GreedyBoxStep boxes;
  private final PointStep points;
  private final SeedPool pool;
  private final Domain domain;
  private final Effort effort;
  private final long freeWork;

  /** The rows that boxes have added, besides their seeds. */
  private double gained;

  /** The pool tells how many seeds the search's other work has bought. */
  public AdaptiveWidening(
      Plan plan,
      SeedPool pool,
      Seeds seeds,
      PolytopePicker polytopes,
      Effort effort,
      SplittableRandom random) {
    this.plan = plan;
    this.pool = pool;
    this.effort = effort;
    domain = seeds.domain();
    boxes = new GreedyBoxStep(plan, polytopes, domain, effort, random);
    points = new PointStep(plan, seeds, effort);
    freeWork = FREE_TRIES * Prices.of(domain.analysis()).polytope();
  }

  /**
   * Widens seeds in order. Each region keeps clear of the later seeds, so that every seed is the
   * first row of one.
   *
   * @param budget the work after which the rest stay points, if the seeds are at least {@code rows}
   */
  public void widenAll(List<Seed> seeds, long budget, long rows) {
    RegionIndex all = new RegionIndex(domain.axes());
    seeds.forEach(seed -> all.add(Region.point(seed.model())));
    long enoughWork = effort.work() + budget;
    for (int number = 0; number < seeds.size(); number++) {
      Seed seed = seeds.get(number);
      boolean pointsSuffice = seeds.size() >= rows && effort.work() > enoughWork;
      if (plan.holds(seed)) {
        continue;
      }
      // However late it is, one box is tried: it may hold all the rows.
      boolean late = effort.isPast(GROWING_SHARE) && boxes.spent() > 0;
      if (pointsSuffice || late || !boxesPay()) {
        points.widen(seed);
      } else {
        gained += boxes.widenClearOf(seed, all, number + 1) - 1;
      }
    }
  }

  /** Adds a seed as a point, even if a box holds it: only a region's first row comes early. */
  public void keep(Seed seed) {
    points.widen(seed);
  }

  /** Widens a seed unless the plan holds it. Tells whether it was new. */
  public boolean widenIfNew(Seed seed) {
    if (plan.holds(seed)) {
      return false;
    }
    if (boxesPay()) {
      gained += boxes.widen(seed) - 1;
    } else {
      points.widen(seed);
    }
    return true;
  }

  /** Adds a box around a seed that the plan holds already. It says nothing of whether boxes pay. */
  public void widenAgain(Seed seed) {
    boxes.widen(seed);
  }

  public List<Counters> counters() {
    return List.of(boxes.counters(), points.counters());
  }

  /**
   * Whether growing is likely to bring rows more cheaply than finding seeds does. Where it has not,
   * it still gets a small share of the work, since other seeds may have more room.
   */
  private boolean boxesPay() {
    long spent = boxes.spent();
    long workPerSeed = (effort.work() - spent) / pool.met();
    return spent <= freeWork + effort.work() / TRIAL_SHARE || gained * workPerSeed >= spent;
  }
}
