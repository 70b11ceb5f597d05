package org.megaspark.column;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.megaspark.model.Model;
import org.megaspark.value.Value;

/**
 * Some rows, held as reused columns. Each row has a position: its place in a schedule or a file.
 */
public final class Batch {
  public static final int MOST_ROWS = 1024;
  private static final int MOST_CELLS = 1 << 21;

  private final NumberColumn[] values;
  private final @Nullable Entries[] entries;
  private final long[] positions;
  private final int[] kept;
  private int rows;

  /** A batch small enough for the processor's cache, or for wide rows, for a small heap. */
  public Batch(Layout layout, int cellsPerRow) {
    int capacity = Math.max(1, Math.min(MOST_ROWS, MOST_CELLS / Math.max(1, cellsPerRow)));
    positions = new long[capacity];
    kept = new int[capacity];
    values = new NumberColumn[layout.size()];
    entries = new Entries[layout.size()];
    for (int symbol = 0; symbol < values.length; symbol++) {
      values[symbol] = new NumberColumn(layout.bits(symbol, layout.sort(symbol).value()));
      values[symbol].reserve(capacity);
      if (layout.sort(symbol).isTable()) {
        entries[symbol] = new Entries(layout, symbol, capacity);
      }
    }
  }

  public int rows() {
    return rows;
  }

  public int capacity() {
    return positions.length;
  }

  /** A scalar's values, or a table's defaults. */
  public NumberColumn values(int symbol) {
    return values[symbol];
  }

  public Entries entries(int table) {
    return requireNonNull(entries[table]);
  }

  public long position(int row) {
    return positions[row];
  }

  /** Counts in rows whose columns have been filled. */
  public void extend(int count, long firstPosition) {
    for (int i = 0; i < count; i++) {
      positions[rows + i] = firstPosition + i;
    }
    rows += count;
  }

  /** Keeps at most this many rows. */
  public void truncate(long count) {
    rows = (int) Math.min(rows, count);
  }

  /** Keeps the rows that pass a test, which sees each row once and in order. */
  public void retain(IntPredicate test) {
    int count = 0;
    for (int row = 0; row < rows; row++) {
      if (test.test(row)) {
        kept[count] = row;
        positions[count++] = positions[row];
      }
    }
    for (int symbol = 0; count < rows && symbol < values.length; symbol++) {
      values[symbol].gather(kept, count);
      if (entries[symbol] != null) {
        entries(symbol).gather(kept, count);
      }
    }
    rows = count;
  }

  public Model model(int row) {
    Value[] model = new Value[values.length];
    for (int symbol = 0; symbol < model.length; symbol++) {
      Value value = Value.of(values[symbol].get(row));
      model[symbol] = entries[symbol] == null ? value : entries(symbol).table(row, value);
    }
    return Model.of(Arrays.asList(model));
  }
}
