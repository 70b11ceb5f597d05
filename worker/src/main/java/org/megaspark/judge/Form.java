package org.megaspark.judge;

import java.util.BitSet;
import org.megaspark.column.Batch;
import org.megaspark.column.Entries;
import org.megaspark.column.Layout;
import org.megaspark.column.NumberColumn;
import org.megaspark.term.Sort;

/**
 * What a row owes to the corpus format, whatever its formula. Each check returns the rows that
 * fail.
 */
public final class Form {
  private Form() {}

  /** The rows with an integer that does not fit its symbol's bits. */
  public static BitSet outOfRange(Batch batch, Layout layout) {
    BitSet rows = new BitSet();
    for (int symbol = 0; symbol < layout.size(); symbol++) {
      int bits = layout.bits(symbol, Sort.INT);
      if (bits == Long.SIZE && !batch.values(symbol).isWide()) {
        continue;
      }
      boolean isInt = layout.sort(symbol).value().isInt();
      for (int row = 0; isInt && row < batch.rows(); row++) {
        if (!fits(batch.values(symbol), row, bits)) {
          rows.set(row);
        }
      }
      if (layout.sort(symbol).isTable()) {
        markEntries(batch, layout, symbol, rows);
      }
    }
    return rows;
  }

  /** The rows with a table whose keys do not ascend, or that lists a cell equal to its default. */
  public static BitSet notCanonical(Batch batch, Layout layout) {
    BitSet rows = new BitSet();
    for (int symbol = 0; symbol < layout.size(); symbol++) {
      for (int row = 0; layout.sort(symbol).isTable() && row < batch.rows(); row++) {
        if (!batch.entries(symbol).isCanonical(row, batch.values(symbol).get(row))) {
          rows.set(row);
        }
      }
    }
    return rows;
  }

  private static void markEntries(Batch batch, Layout layout, int symbol, BitSet rows) {
    Entries entries = batch.entries(symbol);
    int bits = layout.bits(symbol, Sort.INT);
    for (int field = 0; field < entries.fields(); field++) {
      boolean isInt = layout.fields(symbol).get(field).isInt();
      for (int row = 0; isInt && row < batch.rows(); row++) {
        for (int entry = entries.start(row); entry < entries.start(row + 1); entry++) {
          if (!fits(entries.field(field), entry, bits)) {
            rows.set(row);
          }
        }
      }
    }
  }

  private static boolean fits(NumberColumn values, int index, int bits) {
    if (values.isWide()) {
      return values.bigs()[index].bitLength() < bits;
    }
    long value = values.longs()[index];
    return Long.SIZE - Long.numberOfLeadingZeros(value ^ (value >> 63)) < bits;
  }
}
