package org.megaspark.propagate;

import java.util.Arrays;

/** A growing list of unboxed numbers. */
final class LongList {
  private long[] values = new long[4];
  private int size;

  int size() {
    return size;
  }

  long at(int position) {
    return values[position];
  }

  int intAt(int position) {
    return (int) values[position];
  }

  void set(int position, long value) {
    values[position] = value;
  }

  void add(long value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    values[size++] = value;
  }

  void truncate(int length) {
    size = length;
  }

  long[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
