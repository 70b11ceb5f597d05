package org.megaspark.explore;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.megaspark.model.Seed;
import org.megaspark.work.Counters;
import org.megaspark.work.Effort;

/**
 * Shares the work among sources. The next turn goes to the one that has worked least since it last
 * found something, so a fruitful source runs on, and barren ones take turns.
 */
public final class Scheduler {
  /**
   * One part in so many of all a source's work counts against it, so that one that gains a little
   * at each turn cannot starve the others.
   */
  private static final int FAIRNESS = 6;

  private final class Entry {
    final SeedSource source;
    final SourceMeter meter;
    final long delay;
    boolean proven;
    long idle;

    Entry(SeedSource source, long delay) {
      this.source = source;
      this.delay = delay;
      meter = new SourceMeter(phase + "/" + source.name(), effort);
    }

    long debt() {
      return (idle + meter.work() / FAIRNESS) / source.weight();
    }

    /** A turn is never free, or a source with nothing to do would keep it. */
    void step(Consumer<Seed> sink) {
      effort.add(1);
      source.step(sink);
    }
  }

  private final String phase;
  private final Effort effort;
  private final List<Entry> entries = new ArrayList<>();
  private long lastGain;

  /** The counters of a source are named {@code phase/source}. */
  public Scheduler(String phase, Effort effort) {
    this.phase = phase;
    this.effort = effort;
    lastGain = effort.work();
  }

  /** A source that has found nothing yet gets turns only while all have been idle for a delay. */
  public void add(SeedSource source, long delay) {
    entries.add(new Entry(source, delay));
  }

  /** The work since any source found something. */
  public long idle() {
    return effort.work() - lastGain;
  }

  /** Gives one turn. {@code gains} takes a seed, and tells whether it was worth finding. */
  public void step(Predicate<Seed> gains) {
    Entry next =
        entries.stream()
            .filter(entry -> entry.proven || idle() >= entry.delay)
            .min(Comparator.comparingLong(Entry::debt))
            .orElse(entries.get(0));
    long before = effort.work();
    boolean gained =
        next.meter.turn(
            next::step,
            seed -> {
              boolean gain = gains.test(seed);
              lastGain = gain ? effort.work() : lastGain;
              return gain;
            });
    next.proven |= gained;
    next.idle = gained ? 0 : next.idle + effort.work() - before;
  }

  /** Of each source. Their work adds up to all that was spent in {@link #step}. */
  public List<Counters> counters() {
    return entries.stream().map(entry -> entry.meter.counters()).toList();
  }
}
