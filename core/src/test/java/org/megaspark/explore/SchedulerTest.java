package org.megaspark.explore;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megaspark.model.Seed;
import org.megaspark.widen.Fixtures;
import org.megaspark.work.Counters;
import org.megaspark.work.Effort;

class SchedulerTest {
  private static final Seed SEED = Fixtures.seed(0);

  private final Effort effort = new Effort(Duration.ofMinutes(10));
  private final Scheduler scheduler = new Scheduler("test", effort);
  private final List<String> turns = new ArrayList<>();

  /** Works 999 units a turn, and gives so many seeds. */
  private SeedSource source(String name, int weight, int seeds) {
    return new SeedSource() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public int weight() {
        return weight;
      }

      @Override
      public void step(Consumer<Seed> sink) {
        turns.add(name);
        effort.add(999);
        Collections.nCopies(seeds, SEED).forEach(sink);
      }
    };
  }

  private void run(int count) {
    IntStream.range(0, count).forEach(turn -> scheduler.step(seed -> true));
  }

  @Test
  void barrenSourcesShareTheWorkByWeight() {
    scheduler.add(source("light", 1, 0), 0);
    scheduler.add(source("heavy", 4, 0), 0);
    run(100);
    assertThat(scheduler.counters())
        .map(Counters::toString)
        .containsExactly(
            "test/light: turns 20, work 20,000, seeds 0, gained 0",
            "test/heavy: turns 80, work 80,000, seeds 0, gained 0");
  }

  @Test
  void aFruitfulSourceGetsMostTurnsButNotAll() {
    scheduler.add(source("fruitful", 1, 2), 0);
    scheduler.add(source("barren", 1, 0), 0);
    run(100);
    assertThat(Collections.frequency(turns, "barren")).isBetween(5, 25);
  }

  @Test
  void aDelayedSourceWaitsUntilTheOthersHaveBeenIdleSoLong() {
    scheduler.add(source("cheap", 1, 0), 0);
    scheduler.add(source("dear", 1, 0), 3_000);
    run(4);
    assertThat(turns).containsExactly("cheap", "cheap", "cheap", "dear");
  }
}
