package org.megaspark.api;

import java.time.Duration;
import java.util.List;
import org.megaspark.corpus.Settings;

/**
 * How to search, with the names and defaults of the command line's flags. Immutable: each method
 * returns a changed copy, and throws {@link IllegalArgumentException} for a value out of range.
 */
public final class Options {
  private static final int LEAST_BITS = 2;
  private static final int MOST_BITS = 126;
  private static final long LEAST_MEMORY = 1L << 20;
  private static final Duration LONGEST = Duration.ofDays(10_000);

  final Settings settings;
  final Duration timeLimit;
  final long solverMemory;

  private Options(Settings settings, Duration timeLimit, long solverMemory) {
    this.settings = settings;
    this.timeLimit = timeLimit;
    this.solverMemory = solverMemory;
  }

  public static Options defaults() {
    return new Options(Settings.DEFAULT, Duration.ofSeconds(60), 4L << 30);
  }

  public Options strategy(Strategy strategy) {
    var own = org.megaspark.search.Strategy.valueOf(strategy.name());
    return with(
        new Settings(own, settings.randomSeed(), settings.intBits(), settings.distinctOn()));
  }

  /** Another number gives other samples. */
  public Options randomSeed(long randomSeed) {
    return with(
        new Settings(settings.strategy(), randomSeed, settings.intBits(), settings.distinctOn()));
  }

  /** Keeps values in the signed range of 2 to 126 bits, unless no solution lies there. */
  public Options intBits(int bits) {
    require(bits >= LEAST_BITS && bits <= MOST_BITS, "intBits", bits, "2 to 126");
    return with(
        new Settings(settings.strategy(), settings.randomSeed(), bits, settings.distinctOn()));
  }

  /** Samples stay whole models, but differ on these symbols. */
  public Options distinctOn(String... symbols) {
    return with(
        new Settings(
            settings.strategy(), settings.randomSeed(), settings.intBits(), List.of(symbols)));
  }

  /** The most time spent searching one formula. */
  public Options timeLimit(Duration limit) {
    boolean allowed = limit.compareTo(LONGEST) <= 0 && !limit.minusMillis(1).isNegative();
    require(allowed, "timeLimit", limit, "1 ms to 10000 days");
    return new Options(settings, limit, solverMemory);
  }

  /** The most resident memory of one solver process. */
  public Options solverMemory(long bytes) {
    require(bytes >= LEAST_MEMORY, "solverMemory", bytes, "a number of bytes, from 1 MB up");
    return new Options(settings, timeLimit, bytes);
  }

  private Options with(Settings changed) {
    return new Options(changed, timeLimit, solverMemory);
  }

  static void require(boolean holds, String name, Object value, String allowed) {
    if (!holds) {
      throw new IllegalArgumentException(
          "Invalid " + name + ": " + value + " (allowed: " + allowed + ")");
    }
  }
}
