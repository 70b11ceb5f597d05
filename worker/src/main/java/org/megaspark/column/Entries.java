package org.megaspark.column;

import java.util.Arrays;

/** A list of structs at each index, such as a table's entries. The lists lie end to end. */
public final class Entries extends Column {
  private final StructColumn element;
  private int[] starts = {0};

  Entries(StructColumn element) {
    this.element = element;
  }

  /** The entries of all the lists. */
  public StructColumn element() {
    return element;
  }

  /** How many fields an entry has: for a table, its arguments and last its value. */
  public int fields() {
    return element.size();
  }

  /** A field that is one number. */
  public NumberColumn field(int position) {
    return element.numbers(position);
  }

  /** Where a list starts, which is where the one before it ends. */
  public int start(int index) {
    return starts[index];
  }

  public void setEnd(int index, int end) {
    starts[index + 1] = end;
  }

  /** Makes room for this many lists. Room for their entries is up to the {@link #element}. */
  @Override
  public void reserve(int count) {
    if (starts.length <= count) {
      starts = Arrays.copyOf(starts, Math.max(count + 1, 2 * starts.length));
    }
  }

  @Override
  NumberColumn firstNumbers() {
    return element.firstNumbers();
  }

  @Override
  void move(int from, int to, int count) {
    int shift = starts[from] - starts[to];
    element.move(starts[from], starts[to], starts[from + count] - starts[from]);
    for (int i = 1; i <= count; i++) {
      starts[to + i] = starts[from + i] - shift;
    }
  }

  @Override
  void gather(int[] indices, int count) {
    for (int i = 0; i < count; i++) {
      move(indices[i], i, 1);
    }
  }
}
