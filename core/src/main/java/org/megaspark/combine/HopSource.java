package org.megaspark.combine;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.megaspark.explore.SeedSource;
import org.megaspark.model.Model;
import org.megaspark.model.Seed;
import org.megaspark.seed.SeedChecker;
import org.megaspark.seed.SeedPool;
import org.megaspark.value.Value;

/**
 * Finds seeds by hopping: each hop makes a few changes that fit where it stands. Other sources go
 * back to the pool for every seed, and this one goes on, so it gets far.
 */
final class HopSource implements SeedSource {
  /** As the walk's, whose work it does on tight formulas. */
  private static final int WEIGHT = 4;

  /** After one hop it would mostly stand in the region of its last seed. */
  private static final int HOPS = 3;

  /** A hop looks for so many new changes. Known ones would mostly lead back. */
  private static final int LEAST_CHANGES = 3;

  /** One step in so many starts anew, since changes seldom join all islands. */
  private static final int RESTART_ODDS = 64;

  private final Combiner combiner;
  private final SeedPool pool;
  private final SeedChecker checker;
  private final SplittableRandom random;
  private @Nullable Seed place;

  HopSource(Combiner combiner, SeedPool pool, SeedChecker checker, SplittableRandom random) {
    this.combiner = combiner;
    this.pool = pool;
    this.checker = checker;
    this.random = random;
  }

  @Override
  public String name() {
    return "hops";
  }

  @Override
  public int weight() {
    return WEIGHT;
  }

  @Override
  public void step(Consumer<Seed> sink) {
    Seed seed = place == null || random.nextInt(RESTART_ODDS) == 0 ? pool.any() : place;
    place = null;
    for (int hop = 0; hop < HOPS; hop++) {
      List<Change> changes = combiner.changes(seed, List.of(), LEAST_CHANGES);
      if (changes.isEmpty()) {
        return;
      }
      List<Value> values = seed.model().values();
      changes.forEach(change -> change.applyTo(values));
      seed = new Seed(Model.of(values), seed.witnesses());
    }
    place = seed;
    checker.admit(seed).ifPresent(sink);
  }
}
