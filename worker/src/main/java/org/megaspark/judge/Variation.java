package org.megaspark.judge;

import java.math.BigInteger;
import java.util.List;
import org.megaspark.column.Batch;
import org.megaspark.column.Column;
import org.megaspark.column.Entries;
import org.megaspark.column.NumberColumn;
import org.megaspark.column.StructColumn;
import org.megaspark.term.Symbol;

/**
 * Which symbols took two values, whether or not the formula looked at them. It keeps the bits seen
 * set and seen clear in each value, or in a hash of one that is no single {@code long}, so that two
 * merge by "or".
 */
public final class Variation {
  private static final long MULTIPLIER = 0x9e3779b97f4a7c15L;

  private final List<Symbol> symbols;
  private final long[] masks;

  public Variation(List<Symbol> symbols) {
    this(symbols, new long[2 * symbols.size()]);
  }

  /** Continues from the {@link #masks} of other rows. */
  public Variation(List<Symbol> symbols, long[] masks) {
    this.symbols = symbols;
    this.masks = masks.clone();
  }

  public void add(Batch batch, int from, int to) {
    for (int symbol = 0; symbol < symbols.size(); symbol++) {
      Column column = batch.column(symbol);
      for (int row = from; row < to && !varied(symbol); row++) {
        long bits = bits(column, row);
        masks[2 * symbol] |= bits;
        masks[2 * symbol + 1] |= ~bits;
      }
    }
  }

  public boolean varied(int symbol) {
    return (masks[2 * symbol] & masks[2 * symbol + 1]) != 0;
  }

  public long[] masks() {
    return masks.clone();
  }

  private static long bits(Column column, int index) {
    return column instanceof NumberColumn numbers && !numbers.isWide()
        ? numbers.longs()[index]
        : hash(0, column, index);
  }

  private static long hash(long before, Column column, int index) {
    long hash = before;
    if (column instanceof StructColumn struct) {
      for (int field = 0; field < struct.size(); field++) {
        hash = hash(hash, struct.field(field), index);
      }
      return hash;
    } else if (column instanceof Entries lists) {
      for (int entry = lists.start(index); entry < lists.start(index + 1); entry++) {
        hash = hash(hash, lists.element(), entry);
      }
      return absorb(hash, lists.start(index + 1) - lists.start(index));
    }
    NumberColumn numbers = (NumberColumn) column;
    if (!numbers.isWide()) {
      return absorb(hash, numbers.longs()[index]);
    }
    BigInteger value = numbers.bigs()[index];
    return absorb(absorb(hash, value.longValue()), value.hashCode());
  }

  private static long absorb(long hash, long value) {
    return Long.rotateLeft((hash + value + 1) * MULTIPLIER, Integer.SIZE) * MULTIPLIER;
  }
}
