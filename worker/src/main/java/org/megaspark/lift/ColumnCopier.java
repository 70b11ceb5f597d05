package org.megaspark.lift;

import java.math.BigInteger;
import org.megaspark.column.Column;
import org.megaspark.column.Entries;
import org.megaspark.column.NumberColumn;
import org.megaspark.column.StructColumn;

/** Copies recast values into the user's columns, with no object for any narrow one. */
final class ColumnCopier {
  private final LowestTerms lowest;

  ColumnCopier(LowestTerms lowest) {
    this.lowest = lowest;
  }

  /** The columns have one shape, but that the second may have fractions for numbers. */
  void copy(Column in, Column out, int from, int to, int count) {
    if (in instanceof NumberColumn numbers && out instanceof StructColumn pairs) {
      lowest.write(numbers, pairs, from, to, count);
    } else if (in instanceof NumberColumn numbers) {
      widen(numbers, (NumberColumn) out, from, to, count);
    } else if (in instanceof StructColumn struct) {
      for (int field = 0; field < struct.size(); field++) {
        copy(struct.field(field), ((StructColumn) out).field(field), from, to, count);
      }
    } else {
      Entries lists = (Entries) in;
      Entries copies = (Entries) out;
      int shift = copies.start(to) - lists.start(from);
      copies.element().reserve(lists.start(from + count) + shift);
      copy(
          lists.element(),
          copies.element(),
          lists.start(from),
          copies.start(to),
          lists.start(from + count) - lists.start(from));
      for (int i = 0; i < count; i++) {
        copies.setEnd(to + i, lists.start(from + i + 1) + shift);
      }
    }
  }

  /**
   * Copies a flat table whose default is 0 into a nested one with the same keys, level by level.
   */
  void nest(StructColumn flat, int from, Column out, int to) {
    Entries cells = (Entries) flat.field(1);
    nest(cells, cells.start(from), cells.start(from + 1), 0, (StructColumn) out, to);
  }

  /** The cells ascend, and agree on the keys before {@code key}. */
  private void nest(Entries cells, int first, int end, int key, StructColumn table, int index) {
    blank(table.field(0), index);
    Entries entries = (Entries) table.field(1);
    int arity = entries.fields() - 1;
    int next = entries.start(index);
    entries.element().reserve(next + end - first);
    for (int cell = first, past; cell < end; cell = past, next++) {
      past = cell + 1;
      while (past < end && agree(cells, cell, past, key, key + arity)) {
        past++;
      }
      for (int i = 0; i < arity; i++) {
        copy(cells.field(key + i), entries.element().field(i), cell, next, 1);
      }
      Column value = entries.element().field(arity);
      if (key + arity == cells.fields() - 1) {
        copy(cells.field(key + arity), value, cell, next, 1);
      } else {
        nest(cells, cell, past, key + arity, (StructColumn) value, next);
      }
    }
    entries.setEnd(index, next);
  }

  private static boolean agree(Entries cells, int one, int other, int fromKey, int toKey) {
    for (int key = fromKey; key < toKey; key++) {
      NumberColumn keys = cells.field(key);
      if (keys.isWide()
          ? !keys.bigs()[one].equals(keys.bigs()[other])
          : keys.longs()[one] != keys.longs()[other]) {
        return false;
      }
    }
    return true;
  }

  /** Sets a number or a fraction to 0, or a table to one with nothing else. */
  private static void blank(Column column, int index) {
    if (column instanceof StructColumn struct) {
      blank(struct.field(0), index);
      if (struct.field(1) instanceof Entries entries) {
        entries.setEnd(index, entries.start(index));
      } else {
        set(struct.numbers(1), index, 1);
      }
    } else {
      set((NumberColumn) column, index, 0);
    }
  }

  private static void set(NumberColumn column, int index, long value) {
    if (column.isWide()) {
      column.bigs()[index] = BigInteger.valueOf(value);
    } else {
      column.longs()[index] = value;
    }
  }

  /** A later search may have widened the second. */
  private static void widen(NumberColumn in, NumberColumn out, int from, int to, int count) {
    if (!out.isWide()) {
      System.arraycopy(in.longs(), from, out.longs(), to, count);
    }
    for (int i = 0; out.isWide() && i < count; i++) {
      out.bigs()[to + i] = in.get(from + i);
    }
  }
}
