package org.megaspark.region;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.megaspark.term.Sort;

/**
 * How many bits each symbol's integers may take, by position. A table's width holds for its Int
 * keys, values and default alike, and a Real's for its numerator and its denominator. Other sorts
 * do not use it.
 */
public record Widths(List<Integer> bits) {
  /** The most for which every value has at most 38 digits, with a bit to spare. */
  public static final int DECIMAL_BITS = 126;

  public Widths {
    bits = List.copyOf(bits);
  }

  public static Widths uniform(int symbols, int bits) {
    return new Widths(Collections.nCopies(symbols, bits));
  }

  /** The same, with these symbols given all the bits of the least column that has so many. */
  public Widths widened(Map<Integer, Integer> needed) {
    List<Integer> wider = new ArrayList<>(bits);
    needed.forEach((symbol, least) -> wider.set(symbol, column(least)));
    return new Widths(wider);
  }

  /** An INT64, a DECIMAL(38,0), or a string that takes a power of two. */
  private static int column(int least) {
    if (least <= Long.SIZE) {
      return Long.SIZE;
    }
    return least <= DECIMAL_BITS
        ? DECIMAL_BITS
        : Math.max(256, Integer.highestOneBit(least - 1) << 1);
  }

  public int of(int symbol) {
    return bits.get(symbol);
  }

  /** The same, but the width of its widest bit-vector for a symbol that has those and no Int. */
  public int shown(int symbol, Sort sort) {
    int widest = sort.scalars().stream().mapToInt(Sort::width).max().orElse(0);
    return widest == 0 || sort.scalars().contains(Sort.INT) || sort.scalars().contains(Sort.REAL)
        ? of(symbol)
        : widest;
  }

  /** The values that a symbol, or a key or cell of it, may take. */
  public Interval range(int symbol, Sort sort) {
    return sort.isInt() ? Interval.signed(of(symbol)) : ofFixed(sort);
  }

  /** The values of a sort that has no width to choose. */
  public static Interval ofFixed(Sort sort) {
    return switch (sort.kind()) {
      case BOOL -> Interval.BIT;
      case BIT_VECTOR -> Interval.unsigned(sort.width());
      case ENUMERATION, DECLARED -> Interval.below(sort.elements());
      case INT, REAL, ARRAY, FUNCTION ->
          throw new IllegalArgumentException("Not a fixed range: " + sort);
    };
  }
}
