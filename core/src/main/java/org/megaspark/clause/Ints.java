package org.megaspark.clause;

import java.util.Arrays;

/** A growing list of {@code int}s. */
public final class Ints {
  private int[] items = new int[4];
  private int size;

  public int size() {
    return size;
  }

  public int get(int position) {
    return items[position];
  }

  public void set(int position, int item) {
    items[position] = item;
  }

  public void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size++] = item;
  }

  public int pop() {
    return items[--size];
  }

  /** Keeps just so many. */
  public void cut(int kept) {
    size = kept;
  }

  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }
}
