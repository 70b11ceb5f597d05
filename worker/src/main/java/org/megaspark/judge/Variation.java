package org.megaspark.judge;

import java.math.BigInteger;
import java.util.List;
import org.megaspark.column.Batch;
import org.megaspark.column.Entries;
import org.megaspark.column.NumberColumn;
import org.megaspark.term.Symbol;

/**
 * Which symbols took two values, whether or not the formula looked at them. It keeps the bits seen
 * set and seen clear in each value, or in a hash of a table or wide value, so that two merge by
 * "or".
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
      boolean isTable = symbols.get(symbol).sort().isTable();
      for (int row = from; row < to && !varied(symbol); row++) {
        long bits = bits(batch.values(symbol), row);
        bits = isTable ? hash(bits, batch.entries(symbol), row) : bits;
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

  private static long hash(long fallback, Entries entries, int row) {
    long hash = absorb(0, fallback);
    for (int entry = entries.start(row); entry < entries.start(row + 1); entry++) {
      for (int field = 0; field < entries.fields(); field++) {
        hash = absorb(hash, bits(entries.field(field), entry));
      }
    }
    return hash;
  }

  private static long bits(NumberColumn values, int index) {
    if (!values.isWide()) {
      return values.longs()[index];
    }
    BigInteger value = values.bigs()[index];
    return absorb(absorb(0, value.longValue()), value.hashCode());
  }

  private static long absorb(long hash, long value) {
    return Long.rotateLeft((hash + value + 1) * MULTIPLIER, Integer.SIZE) * MULTIPLIER;
  }
}
