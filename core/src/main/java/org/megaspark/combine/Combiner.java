package org.megaspark.combine;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.megaspark.bounds.Ranges;
import org.megaspark.explore.SeedSource;
import org.megaspark.model.Seed;
import org.megaspark.model.Valuation;
import org.megaspark.region.Region;
import org.megaspark.seed.SeedChecker;
import org.megaspark.seed.SeedPool;
import org.megaspark.widen.Seeds;
import org.megaspark.work.Effort;
import org.megaspark.work.Prices;
import org.megaspark.work.Rivals;

/**
 * Grows a seed into a {@link Combination}. It first tries the changes that other seeds took, since
 * many still apply. New ones come from {@link Guesses}, and from the {@link Pieces} of solutions
 * nearby, whichever has been cheaper.
 */
public final class Combiner {
  /** A step reads about one argument, and is priced at some twenty nanoseconds. */
  private static final int STEPS_PER_WORK = 50;

  /** Guesses are made so many at a time. */
  private static final int GUESSES = 32;

  /** What a guess costs besides the steps of its tries. */
  private static final int WORK_PER_GUESS = 4;

  /**
   * A seed is given up after so much work with no new change, and so many passes. Round figures.
   */
  private static final long BARREN_WORK = 8_000;

  private static final int BARREN_PASSES = 12;

  /** Spare changes take a region's rows farther from its seed, and from one another. */
  private static final int SPARE_CHANGES = 2;

  /** Even where old changes suffice, one part in so many of the work looks for new ones. */
  private static final int LEARNING_SHARE = 4;

  private enum Means {
    GUESSES,
    SOLVER
  }

  private final Seeds seeds;
  private final SeedChecker checker;
  private final Function<Valuation, Optional<Seed>> nearby;
  private final Effort effort;
  private final SplittableRandom random;
  private final long pass;
  private final TermGraph graph;
  private final Scalars scalars;
  private final Guesses guesses;
  private final ChangeMemory memory;
  private final Rivals<Means> means = new Rivals<>(List.of(Means.values()));
  private long spent;
  private long spentLearning;

  /** {@code nearby} tries for a solution that differs from a given one in a few places. */
  public Combiner(
      Seeds seeds,
      Ranges ranges,
      Function<Valuation, Optional<Seed>> nearby,
      Effort effort,
      SplittableRandom random) {
    this.seeds = seeds;
    this.nearby = nearby;
    this.effort = effort;
    this.random = random;
    checker = new SeedChecker(seeds, effort);
    pass = Prices.of(seeds.domain().analysis()).pass();
    graph = new TermGraph(seeds.domain().analysis().formula());
    scalars = new Scalars(seeds.domain(), ranges);
    guesses = new Guesses(graph, seeds.domain().analysis().formula(), scalars, random);
    memory = new ChangeMemory(random);
  }

  /** Remembers the changes of a region, if it is a combination. */
  public void learn(Region region) {
    CombinedRegion.changes(region).forEach(memory::add);
  }

  /** A region that starts with an admitted seed, and has this many rows or more if that is easy. */
  public Region around(Seed seed, long rows) {
    int bits = Long.SIZE - Long.numberOfLeadingZeros(rows - 1);
    return CombinedRegion.of(
        seeds.point(seed), changes(seed, memory.shuffled(), bits + SPARE_CHANGES), scalars);
  }

  /** A source of seeds that moves by the same changes. */
  public SeedSource hops(SeedPool pool) {
    return new HopSource(this, pool, checker, random);
  }

  /**
   * Changes that combine freely at a seed: all the known ones that fit, and new ones up to those
   * wanted.
   */
  List<Change> changes(Seed seed, List<Change> known, int wanted) {
    long before = effort.work();
    Valuation valuation = checker.evaluate(seed);
    Combination combination = new Combination(graph, scalars, valuation);
    long patience = BARREN_WORK + BARREN_PASSES * pass;
    long steps = 0;
    for (int i = 0; i < known.size() && steps < patience * STEPS_PER_WORK; i++) {
      combination.add(known.get(i));
      steps += combination.takeSteps();
    }
    effort.add(pass + steps / STEPS_PER_WORK);

    long barren = 0;
    while (scalars.open() > 0
        && !combination.isFull()
        && (combination.changes().size() < wanted || spentLearning * LEARNING_SHARE < spent)
        && barren < patience
        && !effort.isOver()) {
      int had = combination.changes().size();
      long work = look(combination, valuation);
      spentLearning += work;
      barren = combination.changes().size() > had ? 0 : barren + work;
    }
    combination.changes().forEach(memory::add);
    spent += effort.work() - before;
    return combination.changes();
  }

  /** Looks for new changes once, and returns the work of it. */
  private long look(Combination combination, Valuation seed) {
    long before = effort.work();
    int known = combination.changes().size();
    Means next = means.next();
    switch (next) {
      case GUESSES -> IntStream.range(0, GUESSES).forEach(guess -> guesses.offer(combination));
      case SOLVER ->
          nearby
              .apply(seed)
              .map(other -> Pieces.between(graph, scalars, seed, seeds.evaluate(other)))
              .ifPresent(pieces -> pieces.forEach(combination::add));
    }
    effort.add(WORK_PER_GUESS * GUESSES + combination.takeSteps() / STEPS_PER_WORK);
    means.note(next, effort.work() - before, combination.changes().size() - known);
    return effort.work() - before;
  }
}
