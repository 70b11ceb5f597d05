package org.megaspark.column;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/** The entries of one table column of a batch, row after row, with a column for each field. */
public final class Entries {
  private final NumberColumn[] fields;
  private final int[] starts;

  Entries(Layout layout, int symbol, int rows) {
    fields =
        layout.fields(symbol).stream()
            .map(field -> new NumberColumn(layout.bits(symbol, field)))
            .toArray(NumberColumn[]::new);
    starts = new int[rows + 1];
  }

  /** How many fields an entry has: its arguments, and last its value. */
  public int fields() {
    return fields.length;
  }

  public NumberColumn field(int position) {
    return fields[position];
  }

  /** Where a row's entries start, which is where those of the row before it end. */
  public int start(int row) {
    return starts[row];
  }

  public void setEnd(int row, int end) {
    starts[row + 1] = end;
  }

  /** Whether a row's keys ascend, and none of its values is the default. */
  public boolean isCanonical(int row, BigInteger fallback) {
    for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
      if (value(entry).equals(fallback)
          || (entry > starts[row] && Table.KEY_ORDER.compare(key(entry - 1), key(entry)) >= 0)) {
        return false;
      }
    }
    return true;
  }

  Table table(int row, Value fallback) {
    SortedMap<List<BigInteger>, Value> cells = new TreeMap<>(Table.KEY_ORDER);
    for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
      cells.put(key(entry), Value.of(value(entry)));
    }
    return Table.of(fallback, cells);
  }

  /** Keeps the first {@code count} of these ascending rows. */
  void gather(int[] rows, int count) {
    int end = 0;
    for (int i = 0; i < count; i++) {
      int from = starts[rows[i]];
      int length = starts[rows[i] + 1] - from;
      for (NumberColumn field : fields) {
        field.move(from, end, length);
      }
      starts[i] = end;
      end += length;
    }
    starts[count] = end;
  }

  private List<BigInteger> key(int entry) {
    List<BigInteger> key = new ArrayList<>(fields.length - 1);
    for (int argument = 0; argument < fields.length - 1; argument++) {
      key.add(fields[argument].get(entry));
    }
    return key;
  }

  private BigInteger value(int entry) {
    return fields[fields.length - 1].get(entry);
  }
}
