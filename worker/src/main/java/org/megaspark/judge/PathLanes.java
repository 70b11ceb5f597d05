package org.megaspark.judge;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.megaspark.column.Batch;
import org.megaspark.column.Column;
import org.megaspark.column.Entries;
import org.megaspark.column.NumberColumn;
import org.megaspark.column.StructColumn;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;

/**
 * Reads the tables that {@link CellLanes} does not: those with Reals, and those within tables. A
 * read is a path of keys, which it follows through stores and branches, and then through columns.
 * No table is ever built.
 */
final class PathLanes {
  private final Formula formula;
  private final LaneValues values;
  private final RealWords stored = new RealWords();

  /** The keys still to look up, the next one first. */
  private final Deque<List<Term>> path = new ArrayDeque<>();

  private long lost;

  PathLanes(Formula formula, LaneValues values) {
    this.formula = formula;
    this.values = values;
  }

  /**
   * Whether a term is a read for this class, or a table that such a read gives.
   *
   * @param taken the same for each earlier term, by id
   */
  static boolean takes(Term term, BitSet taken) {
    if (term.op() == Op.APPLY) {
      return takes(term.symbol().sort());
    } else if (term.op() == Op.SELECT) {
      return takes(term.arg(0).sort()) || taken.get(term.arg(0).id());
    }
    return term.sort().isTable()
        && term.args().stream().anyMatch(arg -> arg.sort().isTable() && taken.get(arg.id()));
  }

  private static boolean takes(Sort table) {
    return table.isNested() || table.scalars().contains(Sort.REAL);
  }

  /** Evaluates a SELECT or an APPLY, and returns the lanes that it loses. */
  long read(Term term, Batch batch, int from, int count) {
    lost = 0;
    // A table is not read until one of its scalars is.
    for (int lane = 0; lane < count && !term.sort().isTable(); lane++) {
      Term source = source(term, lane);
      if (path.isEmpty()) {
        copy(source, term, lane);
      } else {
        load(batch.column(formula.symbolOf(source)), from + lane, term, lane);
      }
    }
    return lost;
  }

  /** The scalar that was written where a read looks; or a symbol, with the path into it. */
  private Term source(Term read, int lane) {
    Term at = read;
    while (true) {
      if (at.op() == Op.SELECT) {
        path.push(at.key());
        at = at.arg(0);
      } else if (at.op() == Op.APPLY) {
        path.push(at.key());
        return at;
      } else if (at.op() == Op.SYMBOL) {
        return at;
      } else if (at.op() == Op.ITE) {
        at = at.arg((values.truth(at.arg(0)) >>> lane & 1) == 1 ? 1 : 2);
      } else if (at.op() == Op.STORE && !same(at.key(), path.element(), lane)) {
        at = at.arg(0);
      } else {
        path.pop();
        at = at.written();
        if (path.isEmpty()) {
          return at;
        }
      }
    }
  }

  private void copy(Term source, Term read, int lane) {
    if (read.sort().isReal()) {
      values.realWords(read).copy(lane, values.realWords(source));
    } else {
      lost |= values.set(read, lane, values.get(source, lane));
    }
  }

  private void load(Column table, int row, Term read, int lane) {
    Column column = table;
    int index = row;
    while (!path.isEmpty()) {
      List<Term> key = path.pop();
      StructColumn parts = (StructColumn) column;
      Entries entries = (Entries) parts.field(1);
      int entry = entries.start(index + 1) - 1;
      while (entry >= entries.start(index) && !isAt(entries.element(), entry, key, lane)) {
        entry--;
      }
      boolean found = entry >= entries.start(index);
      column = found ? entries.element().field(key.size()) : parts.field(0);
      index = found ? entry : index;
    }
    lost |=
        read.sort().isReal()
            ? values.realWords(read).load(lane, (StructColumn) column, index)
            : values.set(read, lane, ((NumberColumn) column).get(index));
  }

  private boolean same(List<Term> left, List<Term> right, int lane) {
    for (int i = 0; i < left.size(); i++) {
      boolean equal =
          left.get(i).sort().isReal()
              ? values.realWords(left.get(i)).compare(lane, values.realWords(right.get(i))) == 0
              : values.get(left.get(i), lane).equals(values.get(right.get(i), lane));
      if (!equal) {
        return false;
      }
    }
    return true;
  }

  private boolean isAt(StructColumn entries, int entry, List<Term> key, int lane) {
    for (int i = 0; i < key.size(); i++) {
      if (!holds(entries.field(i), entry, key.get(i), lane)) {
        return false;
      }
    }
    return true;
  }

  private boolean holds(Column column, int index, Term scalar, int lane) {
    if (column instanceof NumberColumn numbers) {
      if (numbers.isWide() || scalar.sort().isBool() || values.words(scalar).isWide(lane)) {
        return numbers.get(index).equals(values.get(scalar, lane));
      }
      return numbers.longs()[index] == values.words(scalar).low[lane];
    }
    lost |= stored.load(lane, (StructColumn) column, index);
    return stored.compare(lane, values.realWords(scalar)) == 0;
  }
}
