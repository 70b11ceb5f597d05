package org.megaspark.combine;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.megaspark.value.Value;

/**
 * Amounts to add to some scalar symbols; a Bool is 0 or 1. It says nothing of any seed, so one that
 * took a seed to a solution can be tried on another.
 */
final class Change {
  private final int[] symbols;
  private final long[] amounts;

  /** The symbols ascend. No amount is 0, or the least {@code long}. */
  Change(int[] symbols, long[] amounts) {
    this.symbols = symbols;
    this.amounts = amounts;
  }

  /** The change of those symbols whose amount is not 0. */
  static Change of(SortedMap<Integer, Long> amounts) {
    int[] moved =
        amounts.entrySet().stream()
            .filter(amount -> amount.getValue() != 0)
            .mapToInt(Map.Entry::getKey)
            .toArray();
    return new Change(
        moved, Arrays.stream(moved).mapToLong(s -> amounts.getOrDefault(s, 0L)).toArray());
  }

  int size() {
    return symbols.length;
  }

  int symbol(int position) {
    return symbols[position];
  }

  long amount(int position) {
    return amounts[position];
  }

  /** Adds the amounts to a row's values. */
  void applyTo(List<Value> row) {
    for (int i = 0; i < symbols.length; i++) {
      row.set(
          symbols[i], Value.of(row.get(symbols[i]).number().add(BigInteger.valueOf(amounts[i]))));
    }
  }

  /** The change that takes this one back. */
  Change reversed() {
    return new Change(symbols, Arrays.stream(amounts).map(amount -> -amount).toArray());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Change change
        && Arrays.equals(symbols, change.symbols)
        && Arrays.equals(amounts, change.amounts);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(symbols) + Arrays.hashCode(amounts);
  }
}
