package org.megaspark.search;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.megaspark.model.Seed;
import org.megaspark.widen.Basis;
import org.megaspark.widen.Polytope;
import org.megaspark.widen.SlackWidening;

/**
 * The paper's loop: find a seed, widen it, repeat. When its source stalls, blocking takes over, for
 * twice as many epochs each time.
 */
final class Epochs {
  private static final int MOST_BLOCKED_EPOCHS = 256;

  private final Bench bench;
  private final Plan plan;
  private final Blocking blocking;

  Epochs(Bench bench, Plan plan, Blocking blocking) {
    this.bench = bench;
    this.plan = plan;
    this.blocking = blocking;
  }

  /** Widens each seed into the paper's box. That has no key slots to offer under a projection. */
  void boxes(Seed first, Supplier<Optional<Seed>> source) {
    Growth growth = new Growth(bench);
    run(
        first,
        source,
        seed -> {
          if (bench.domain().isProjected()) {
            plan.add(growth.around(seed));
          } else {
            Polytope polytope = bench.polytope(seed, Basis.PAPER);
            plan.add(SlackWidening.around(polytope, polytope.origin()));
          }
        });
  }

  /** Keeps each seed as it is. */
  void points(Seed first, Supplier<Optional<Seed>> source) {
    run(
        first,
        source,
        seed -> {
          if (!plan.holds(seed)) {
            plan.add(bench.seeds().point(seed));
          }
        });
  }

  private void run(Seed first, Supplier<Optional<Seed>> source, Consumer<Seed> widen) {
    bench.listener().activity("finding seeds");
    if (!plan.holds(first)) {
      widen.accept(first);
    }
    int stall = 1;
    while (plan.isOpen() && blocking.isOpen()) {
      Optional<Seed> seed = source.get().filter(found -> !plan.holds(found));
      seed.ifPresent(widen);
      stall = seed.isPresent() ? Math.max(1, stall / 2) : Math.min(2 * stall, MOST_BLOCKED_EPOCHS);
      for (int epoch = 0;
          seed.isEmpty() && epoch < stall && plan.isOpen() && blocking.isOpen();
          epoch++) {
        blocking.next().ifPresent(widen);
      }
    }
  }
}
