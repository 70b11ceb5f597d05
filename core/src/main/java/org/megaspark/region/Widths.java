package org.megaspark.region;

import java.util.Collections;
import java.util.List;
import org.megaspark.term.Scalar;

/**
 * How many bits each symbol's integers may take, by position. A table's width holds for its Int
 * keys, values and default alike; a Bool's is unused.
 */
public record Widths(List<Integer> bits) {
  public Widths {
    bits = List.copyOf(bits);
  }

  public static Widths uniform(int symbols, int bits) {
    return new Widths(Collections.nCopies(symbols, bits));
  }

  public int of(int symbol) {
    return bits.get(symbol);
  }

  /** The values that a symbol, or a key or cell of it, may take. */
  public Interval range(int symbol, Scalar sort) {
    return sort == Scalar.BOOL ? Interval.BIT : Interval.signed(of(symbol));
  }
}
