package org.megaspark.plan;

import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megaspark.combine.Combiner;
import org.megaspark.model.Seed;
import org.megaspark.region.Cells;
import org.megaspark.region.Operand;
import org.megaspark.region.Region;
import org.megaspark.region.RegionIndex;
import org.megaspark.seed.PolytopePicker;
import org.megaspark.seed.SeedPool;
import org.megaspark.widen.Domain;
import org.megaspark.widen.Seeds;
import org.megaspark.work.Counters;
import org.megaspark.work.Effort;
import org.megaspark.work.Prices;
import org.megaspark.work.Rivals;

/**
 * Chooses for each seed among a box, a combination of changes, and a point. Growing can cost more
 * than finding a hundred seeds, so where it has not paid, seeds stay points. Boxes and combinations
 * are compared by the cells that they vary: a box around one idle variable has many rows, and is
 * worth little.
 */
public final class AdaptiveWidening {
  /** Growing is judged only after so many polytopes' work, since one seed may be unlucky. */
  private static final int FREE_TRIES = 3;

  /** Where it has not paid it still gets one part in so many of the work: a loss of some 4%. */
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
  private @Nullable CombiningStep combinations;
  private Rivals<WideningStep> growers;

  /** The rows that growing has added, besides the seeds. */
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
    growers = new Rivals<>(List.of(boxes));
  }

  /** From now on combinations vie with boxes. They start with the changes of the plan's regions. */
  public void combineBy(Combiner combiner) {
    plan.regions().forEach(combiner::learn);
    combinations = new CombiningStep(plan, combiner, effort);
    growers = new Rivals<>(List.of(boxes, combinations));
  }

  /**
   * Widens seeds in order, so that each is the first row of a region. A box keeps clear of the
   * later seeds.
   *
   * @param budget the work after which the rest stay points, if the seeds are at least {@code rows}
   * @param combiningBudget the work after which seeds that would be combined stay points
   */
  public void widenAll(List<Seed> seeds, long budget, long rows, long combiningBudget) {
    List<Seed> fresh = seeds.stream().filter(seed -> !plan.holds(seed)).toList();
    RegionIndex all = new RegionIndex(domain.axes());
    fresh.forEach(seed -> all.add(Region.point(seed.model())));
    long enoughWork = effort.work() + budget;
    boolean pointsSuffice = seeds.size() >= rows;
    for (int number = 0; number < fresh.size(); number++) {
      Seed seed = fresh.get(number);
      int later = number + 1;
      // However late it is, one box is tried: it may hold all the rows.
      boolean late = effort.isPast(GROWING_SHARE) && boxes.spent() > 0;
      WideningStep step = pointsSuffice ? boxes : growers.next();
      if ((pointsSuffice && effort.work() > enoughWork) || late || !growingPays()) {
        points.widen(seed);
      } else if (step.equals(boxes)) {
        grow(boxes, () -> boxes.widenClearOf(seed, all, later));
      } else if (spentCombining() < combiningBudget) {
        grow(step, () -> step.widen(seed));
      } else {
        points.widen(seed);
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
    if (growingPays()) {
      WideningStep step = growers.next();
      grow(step, () -> step.widen(seed));
    } else {
      points.widen(seed);
    }
    return true;
  }

  /** Adds a box around a seed that the plan holds already. It says nothing of whether boxes pay. */
  public void widenAgain(Seed seed) {
    boxes.widen(seed);
  }

  /** Whether a box around a seed would hold a region's share of the rows. It adds none. */
  public boolean hasRoom(Seed seed) {
    return boxes.capacity(seed) >= plan.rowsPerRegion();
  }

  public List<Counters> counters() {
    return Stream.of(boxes, combinations, points)
        .filter(Objects::nonNull)
        .map(WideningStep::counters)
        .toList();
  }

  private void grow(WideningStep step, LongSupplier addition) {
    long before = effort.work();
    long rows = addition.getAsLong() - 1;
    gained += rows;
    Region added = plan.index().region(plan.index().size() - 1);
    growers.note(
        step,
        effort.work() - before,
        (double) Math.min(rows, plan.rowsPerRegion()) * varying(added));
  }

  /** How many scalars and cells are no constants in a region. */
  private static long varying(Region region) {
    return IntStream.range(0, region.symbols())
        .mapToObj(region::output)
        .mapToLong(
            output ->
                output instanceof Cells table
                    ? table.entries().stream()
                        .filter(cell -> cell.value() instanceof Operand.Register)
                        .count()
                    : output instanceof Operand.Register ? 1 : 0)
        .sum();
  }

  private long spentCombining() {
    return combinations == null ? 0 : combinations.work();
  }

  /**
   * Whether growing is likely to bring rows more cheaply than finding seeds does. Where it has not,
   * it still gets a small share of the work, since other seeds may have more room.
   */
  private boolean growingPays() {
    long spent = boxes.spent() + spentCombining();
    long workPerSeed = (effort.work() - spent) / pool.met();
    return spent <= freeWork + effort.work() / TRIAL_SHARE || gained * workPerSeed >= spent;
  }
}
