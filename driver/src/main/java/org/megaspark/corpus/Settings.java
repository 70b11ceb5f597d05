package org.megaspark.corpus;

import java.util.List;
import org.megaspark.search.Strategy;

/**
 * The options that decide which rows a formula gets. They are fixed for the life of a corpus.
 *
 * @param distinctOn the symbols on which rows differ; empty for all
 */
public record Settings(Strategy strategy, long randomSeed, int intBits, List<String> distinctOn) {
  public static final Settings DEFAULT = new Settings(Strategy.AUTO, 1, 64, List.of());

  public Settings {
    distinctOn = List.copyOf(distinctOn);
  }
}
