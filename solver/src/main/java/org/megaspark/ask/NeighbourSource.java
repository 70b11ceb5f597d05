package org.megaspark.ask;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.megaspark.explore.SeedSource;
import org.megaspark.model.Seed;
import org.megaspark.seed.Answer;
import org.megaspark.seed.Gaps;
import org.megaspark.seed.RandomWishes;
import org.megaspark.seed.SeedPool;
import org.megaspark.seed.Wish;
import org.megaspark.widen.Shuffle;

/**
 * Asks the solver for one change to a known seed while the other variables are held. What stands in
 * the way is released core by core, so each call is small even where a solve from nothing is slow.
 */
public final class NeighbourSource implements SeedSource {
  /** Low: a step takes many calls, and closes one gap. */
  private static final int WEIGHT = 2;

  private final NearestModel nearest;
  private final SeedPool pool;
  private final Gaps gaps;
  private final RandomWishes changes;
  private final SplittableRandom random;

  public NeighbourSource(
      NearestModel nearest,
      SeedPool pool,
      Gaps gaps,
      RandomWishes changes,
      SplittableRandom random) {
    this.nearest = nearest;
    this.pool = pool;
    this.gaps = gaps;
    this.changes = changes;
    this.random = random;
  }

  @Override
  public String name() {
    return "neighbours";
  }

  @Override
  public int weight() {
    return WEIGHT;
  }

  @Override
  public boolean callsSolver() {
    return true;
  }

  @Override
  public void step(Consumer<Seed> sink) {
    Seed base = pool.any();
    List<Wish> change = random.nextBoolean() ? gaps.next(1) : List.of();
    if (change.isEmpty()) {
      change = changes.from(base, 1);
    }
    if (change.isEmpty()) {
      return;
    }
    Answer answer = nearest.keeping(change, Shuffle.of(nearest.holding(base), random));
    if (answer instanceof Answer.Found found) {
      sink.accept(found.seed());
    } else if (answer instanceof Answer.Refuted) {
      gaps.refute(change.get(0));
    }
  }
}
