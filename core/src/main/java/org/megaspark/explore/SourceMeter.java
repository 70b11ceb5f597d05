package org.megaspark.explore;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.megaspark.model.Seed;
import org.megaspark.work.Counters;
import org.megaspark.work.Effort;
import org.megaspark.work.Meter;

/**
 * Counts a source's turns, its seeds, and those that gained something. The work includes what is
 * done with the seeds.
 */
public final class SourceMeter {
  private final Meter meter;
  private long seeds;
  private long gained;

  public SourceMeter(String name, Effort effort) {
    meter = new Meter(name, effort);
  }

  /**
   * Runs one step of a source, and tells whether it gained anything.
   *
   * @param gains takes a seed, and tells whether it was worth finding
   */
  public boolean turn(Consumer<Consumer<Seed>> step, Predicate<Seed> gains) {
    long before = gained;
    return meter.turn(
        () -> {
          step.accept(
              seed -> {
                seeds++;
                gained += gains.test(seed) ? 1 : 0;
              });
          return gained > before;
        });
  }

  /** Runs one try for a first seed, where any seed is a gain. */
  Optional<Seed> attempt(Supplier<Optional<Seed>> attempt) {
    Optional<Seed> seed = meter.turn(attempt);
    if (seed.isPresent()) {
      seeds++;
      gained++;
    }
    return seed;
  }

  long work() {
    return meter.work();
  }

  public Counters counters() {
    return meter.counters().with("seeds", seeds).with("gained", gained);
  }
}
