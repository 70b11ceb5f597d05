package org.megaspark.search;

import java.util.List;
import java.util.function.Consumer;
import org.megaspark.model.Seed;
import org.megaspark.seed.Wish;
import org.megaspark.widen.Shuffle;
import org.megaspark.z3.Answer;

/**
 * Asks the solver for one change to a known seed while the other variables are held. What stands in
 * the way is released core by core, so each call is small even where a solve from nothing is slow.
 */
final class Repair implements Source {
  private final Bench bench;
  private final Nearest nearest;
  private final Gaps gaps;
  private final Changes changes;
  private final Findings findings;

  Repair(Bench bench, Nearest nearest, Gaps gaps, Changes changes, Findings findings) {
    this.bench = bench;
    this.nearest = nearest;
    this.gaps = gaps;
    this.changes = changes;
    this.findings = findings;
  }

  @Override
  public int weight() {
    return 2;
  }

  @Override
  public boolean isDear() {
    return true;
  }

  @Override
  public void step(Consumer<Seed> sink) {
    Seed base = findings.any();
    List<Wish> change = bench.random().nextBoolean() ? gaps.next(1) : List.of();
    if (change.isEmpty()) {
      change = changes.from(base, 1);
    }
    if (change.isEmpty()) {
      return;
    }
    Answer answer = nearest.keeping(change, Shuffle.of(nearest.holding(base), bench.random()));
    if (answer instanceof Answer.Found found) {
      sink.accept(found.seed());
    } else if (answer instanceof Answer.Refuted) {
      gaps.refute(change.get(0));
    }
  }
}
