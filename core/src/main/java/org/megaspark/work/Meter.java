package org.megaspark.work;

import java.util.function.Supplier;

/** Counts the turns of one technique, and the work that is spent during them. */
public final class Meter {
  private final String technique;
  private final Effort effort;
  private long turns;
  private long work;

  public Meter(String technique, Effort effort) {
    this.technique = technique;
    this.effort = effort;
  }

  /** Runs one turn, and returns its result. */
  public <T> T turn(Supplier<T> turn) {
    long before = effort.work();
    T result = turn.get();
    turns++;
    work += effort.work() - before;
    return result;
  }

  public long work() {
    return work;
  }

  public Counters counters() {
    return Counters.of(technique).with("turns", turns).with("work", work);
  }
}
