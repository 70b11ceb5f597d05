package org.megaspark.history;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One request for rows, stored before its work begins. It stays pending through any number of
 * crashes until a run ends, so that running {@code --more} again adds no second N.
 *
 * @param samples how many rows each formula is to have in all
 * @param more how many rows each formula is to gain in this batch
 * @param usual the rows for a formula that has no target from either, nor one of its own
 * @param inputs its files, folders and globs, each absolute; a run with no input finishes them
 */
public record CommandBatch(
    int formatVersion,
    int number,
    Settings settings,
    @Nullable Long samples,
    @Nullable Long more,
    long usual,
    List<String> inputs) {
  public CommandBatch {
    inputs = List.copyOf(inputs);
  }

  public CommandBatch(
      int formatVersion,
      int number,
      Settings settings,
      @Nullable Long samples,
      @Nullable Long more,
      long usual) {
    this(formatVersion, number, settings, samples, more, usual, List.of());
  }

  public CommandBatch withInputs(List<String> others) {
    return new CommandBatch(formatVersion, number, settings, samples, more, usual, others);
  }

  /** How many rows the command asks for, before any formula's history is known. */
  public long asked() {
    return more != null ? more : samples != null ? samples : usual;
  }

  /** How many rows a formula with this history is to have when the batch ends. */
  public long target(History history) {
    if (more != null) {
      return Math.max(history.rowsBefore(number) + more, samples == null ? 0 : samples);
    }
    return samples != null ? samples : history.last().map(RoundRecord::target).orElse(usual);
  }
}
