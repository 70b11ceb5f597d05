package org.megaspark.explore;

import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.megaspark.model.Seed;
import org.megaspark.seed.SeedChecker;
import org.megaspark.seed.SeedPool;
import org.megaspark.walk.Mutation;

/** Changes one value of a known seed blindly, and keeps the row if it is a model. */
final class MutationSource implements SeedSource {
  private final SeedPool pool;
  private final SeedChecker checker;
  private final SplittableRandom random;
  private final Mutation mutation;

  MutationSource(SeedPool pool, SeedChecker checker, SplittableRandom random) {
    this.pool = pool;
    this.checker = checker;
    this.random = random;
    mutation = new Mutation(checker.domain());
  }

  @Override
  public String name() {
    return "mutation";
  }

  @Override
  public void step(Consumer<Seed> sink) {
    checker.admit(mutation.of(pool.any(), random)).ifPresent(sink);
  }
}
