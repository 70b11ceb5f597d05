package org.megaspark.plan;

import java.util.function.Supplier;
import org.megaspark.model.Seed;
import org.megaspark.work.Counters;
import org.megaspark.work.Effort;
import org.megaspark.work.Meter;

/** One way to turn a seed into a region of the plan. Invariant: the region holds the seed. */
public abstract class WideningStep {
  private final Meter meter;
  private long gained;

  WideningStep(String name, Effort effort) {
    meter = new Meter("widen/" + name, effort);
  }

  /** Adds a region around a seed, and returns the new rows that it holds. */
  public final long widen(Seed seed) {
    return turn(() -> addRegion(seed));
  }

  /** A turn adds one region. It has gained if the region has more new rows than its seed. */
  public final Counters counters() {
    return meter.counters().with("gained", gained);
  }

  /** The work of all its turns. */
  final long work() {
    return meter.work();
  }

  /** What {@link #widen} does and returns, with no counting. */
  abstract long addRegion(Seed seed);

  final long turn(Supplier<Long> addition) {
    long rows = meter.turn(addition);
    gained += rows > 1 ? 1 : 0;
    return rows;
  }
}
