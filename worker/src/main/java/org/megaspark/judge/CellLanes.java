package org.megaspark.judge;

import java.math.BigInteger;
import java.util.List;
import org.megaspark.column.Batch;
import org.megaspark.column.Entries;
import org.megaspark.column.NumberColumn;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Term;

/** Reads arrays and functions, lane by lane. Keys and cells have 64 bits; a wider one is lost. */
final class CellLanes {
  private final Formula formula;
  private final LaneValues values;
  private long lost;

  CellLanes(Formula formula, LaneValues values) {
    this.formula = formula;
    this.values = values;
  }

  /** Evaluates a SELECT or an APPLY, and returns the lanes that it loses. */
  long read(Term term, Batch batch, int from, int count) {
    List<Term> indices = term.key();
    long[] key = new long[indices.size()];
    long mask = 0;
    lost = 0;
    for (int lane = 0; lane < count; lane++) {
      for (int i = 0; i < key.length; i++) {
        key[i] = scalar(indices.get(i), lane);
      }
      long value = cell(term.op() == Op.APPLY ? term : term.arg(0), key, batch, from + lane, lane);
      if (term.sort().isIntLike()) {
        values.words(term).set(lane, value);
      } else if (term.sort().isBitVector()) {
        values.words(term).low[lane] = value;
      } else {
        mask |= value << lane;
      }
    }
    return lost | values.set(term, mask);
  }

  /** Follows stores and branches down to the one that holds the key. */
  private long cell(Term start, long[] key, Batch batch, int row, int lane) {
    Term array = start;
    while (array.op() == Op.ITE || (array.op() == Op.STORE && !isAt(array, key, lane))) {
      array = array.arg(array.op() == Op.STORE ? 0 : scalar(array.arg(0), lane) == 1 ? 1 : 2);
    }
    if (array.op() == Op.STORE || array.op() == Op.CONST_ARRAY) {
      return scalar(array.written(), lane);
    }
    int symbol = formula.symbolOf(array);
    Entries entries = batch.entries(symbol);
    for (int entry = entries.start(row + 1) - 1; entry >= entries.start(row); entry--) {
      int field = 0;
      while (field < key.length && narrow(entries.field(field), entry, lane) == key[field]) {
        field++;
      }
      if (field == key.length) {
        return narrow(entries.field(field), entry, lane);
      }
    }
    return narrow(batch.values(symbol), row, lane);
  }

  private boolean isAt(Term store, long[] key, int lane) {
    for (int i = 0; i < key.length; i++) {
      if (scalar(store.arg(1 + i), lane) != key[i]) {
        return false;
      }
    }
    return true;
  }

  private long scalar(Term term, int lane) {
    if (term.sort().isBool()) {
      return (values.truth(term) >>> lane) & 1;
    }
    Words words = values.words(term);
    lost |= term.sort().isInt() && words.isWide(lane) ? 1L << lane : 0;
    return words.low[lane];
  }

  private long narrow(NumberColumn column, int index, int lane) {
    if (!column.isWide()) {
      return column.longs()[index];
    }
    BigInteger value = column.bigs()[index];
    lost |= value.bitLength() < Long.SIZE ? 0 : 1L << lane;
    return value.longValue();
  }
}
