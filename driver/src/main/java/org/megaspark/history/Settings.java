package org.megaspark.history;

import java.util.List;
import org.megaspark.search.Strategy;
import org.megaspark.steer.Steering;

/**
 * The options that decide which rows a formula gets. They are fixed for the life of a corpus.
 *
 * @param intBitsGiven whether the user chose {@code intBits}, which then wins over stated bounds
 * @param distinctOn the symbols on which rows differ; empty for all
 */
public record Settings(
    Strategy strategy,
    long randomSeed,
    int intBits,
    boolean intBitsGiven,
    List<String> distinctOn,
    Steering steering) {
  public static final Settings DEFAULT = new Settings(Strategy.AUTO, 1, Long.SIZE, List.of());

  public Settings {
    // Records of 0.1.0 lack the field.
    intBitsGiven |= intBits != Long.SIZE;
    distinctOn = List.copyOf(distinctOn);
  }

  /** Settings in which 64 bits stand for no choice. */
  public Settings(Strategy strategy, long randomSeed, int intBits, List<String> distinctOn) {
    this(strategy, randomSeed, intBits, /* intBitsGiven= */ false, distinctOn, Steering.NONE);
  }

  /** Those of a formula whose file has this sampling set, which {@code --distinct-on} overrides. */
  public Settings withSamplingSet(List<String> symbols) {
    return distinctOn.isEmpty()
        ? new Settings(strategy, randomSeed, intBits, intBitsGiven, symbols, steering)
        : this;
  }

  /** The same, with {@code intBits} as the user's own choice. */
  public Settings withIntBitsGiven() {
    return new Settings(
        strategy, randomSeed, intBits, /* intBitsGiven= */ true, distinctOn, steering);
  }
}
