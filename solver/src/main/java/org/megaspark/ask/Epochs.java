package org.megaspark.ask;

import java.util.List;
import java.util.function.Consumer;
import org.megaspark.explore.SeedSource;
import org.megaspark.explore.SourceMeter;
import org.megaspark.model.Seed;
import org.megaspark.plan.Plan;
import org.megaspark.plan.PointStep;
import org.megaspark.plan.WideningStep;
import org.megaspark.work.Counters;
import org.megaspark.work.Effort;

/**
 * The paper's loop: find a seed, widen it, repeat. When its source stalls, blocking takes over, for
 * twice as many epochs each time.
 */
public final class Epochs {
  /** So that a source that has recovered is asked again before long. A round figure. */
  private static final int MOST_BLOCKED_EPOCHS = 256;

  private final Plan plan;
  private final SeedSource source;
  private final Blocking blocking;
  private final SourceMeter sourceMeter;
  private final SourceMeter blockingMeter;

  public Epochs(Plan plan, SeedSource source, Blocking blocking, Effort effort) {
    this.plan = plan;
    this.source = source;
    this.blocking = blocking;
    sourceMeter = new SourceMeter("epoch/" + source.name(), effort);
    blockingMeter = new SourceMeter("stall/" + blocking.name(), effort);
  }

  /** Widens each seed into a box. Returns the counters. */
  public List<Counters> boxes(Seed first, WideningStep step) {
    run(first, step::widen);
    return counters(step);
  }

  /** Keeps each new seed as it is. Returns the counters. */
  public List<Counters> points(Seed first, PointStep step) {
    run(first, seed -> widenIfNew(seed, step::widen));
    return counters(step);
  }

  private void run(Seed first, Consumer<Seed> widen) {
    widenIfNew(first, widen);
    int stall = 1;
    while (isOpen()) {
      if (sourceMeter.turn(source::step, seed -> widenIfNew(seed, widen))) {
        stall = Math.max(1, stall / 2);
      } else {
        stall = Math.min(2 * stall, MOST_BLOCKED_EPOCHS);
        block(stall, widen);
      }
    }
  }

  private void block(int epochs, Consumer<Seed> widen) {
    for (int epoch = 0; epoch < epochs && isOpen(); epoch++) {
      blockingMeter.turn(
          blocking::step,
          seed -> {
            int before = plan.added();
            widen.accept(seed);
            return plan.added() > before;
          });
    }
  }

  private boolean widenIfNew(Seed seed, Consumer<Seed> widen) {
    boolean isNew = !plan.holds(seed);
    if (isNew) {
      widen.accept(seed);
    }
    return isNew;
  }

  private boolean isOpen() {
    return plan.isOpen() && blocking.isOpen();
  }

  private List<Counters> counters(WideningStep step) {
    return List.of(sourceMeter.counters(), blockingMeter.counters(), step.counters());
  }
}
