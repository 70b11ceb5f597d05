package org.megaspark.column;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.megaspark.model.Model;
import org.megaspark.value.Value;

/**
 * Some rows, held as reused columns. Each row has a position: its place in a schedule or a file.
 */
public final class Batch {
  public static final int MOST_ROWS = 1024;
  private static final int MOST_CELLS = 1 << 21;

  /**
   * A batch of very many scalars has so many rows, since each batch costs a pass over the formula.
   */
  private static final int LEAST_FLAT_ROWS = 16;

  private static final int MANY_COLUMNS = 50_000;
  private static final int FEW_CELLS = 4;

  private final Layout layout;
  private final Column[] columns;
  private final NumberColumn[] values;
  private final long[] positions;
  private final int[] kept;
  private int rows;

  /** A batch small enough for the processor's cache, or for wide rows, for a small heap. */
  public Batch(Layout layout, int cellsPerRow) {
    int least =
        layout.size() > MANY_COLUMNS && cellsPerRow <= FEW_CELLS * layout.size()
            ? LEAST_FLAT_ROWS
            : 1;
    int capacity = Math.max(least, Math.min(MOST_ROWS, MOST_CELLS / Math.max(1, cellsPerRow)));
    positions = new long[capacity];
    kept = new int[capacity];
    this.layout = layout;
    columns = new Column[layout.size()];
    values = new NumberColumn[layout.size()];
    for (int symbol = 0; symbol < columns.length; symbol++) {
      columns[symbol] = layout.type(symbol).newColumn();
      columns[symbol].reserve(capacity);
      values[symbol] = columns[symbol].firstNumbers();
    }
  }

  public int rows() {
    return rows;
  }

  public int capacity() {
    return positions.length;
  }

  public Column column(int symbol) {
    return columns[symbol];
  }

  /** A scalar's values, or a table's innermost defaults. Of a Real, only the numerators. */
  public NumberColumn values(int symbol) {
    return values[symbol];
  }

  public Entries entries(int table) {
    return TableType.entries(columns[table]);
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

  /** Adds one row, for which there must be room. */
  public void add(Model row, long position) {
    for (int symbol = 0; symbol < columns.length; symbol++) {
      layout.type(symbol).set(columns[symbol], rows, row.value(symbol));
    }
    extend(1, position);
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
    for (int symbol = 0; count < rows && symbol < columns.length; symbol++) {
      columns[symbol].gather(kept, count);
    }
    rows = count;
  }

  public Model model(int row) {
    Value[] model = new Value[columns.length];
    for (int symbol = 0; symbol < model.length; symbol++) {
      model[symbol] = layout.type(symbol).get(columns[symbol], row);
    }
    return Model.of(Arrays.asList(model));
  }
}
