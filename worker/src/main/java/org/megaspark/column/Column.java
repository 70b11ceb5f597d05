package org.megaspark.column;

/**
 * Reused storage for values by index, as in Arrow: numbers, a struct of columns, or a list of
 * structs. Every sort is made of these three, so code that walks them needs to know no sort.
 */
public abstract sealed class Column permits NumberColumn, StructColumn, Entries {
  Column() {}

  /** Makes room for this many values, and keeps the present ones. */
  public abstract void reserve(int count);

  /** Its first column of numbers, depth first. */
  abstract NumberColumn firstNumbers();

  /** Copies values to an index that is no higher. Those before that index must be in place. */
  abstract void move(int from, int to, int count);

  /** Moves the values at the first {@code count} of these ascending indices to the front. */
  abstract void gather(int[] indices, int count);
}
