package org.megaspark.box;

import java.math.BigInteger;
import org.megaspark.column.Batch;
import org.megaspark.column.Entries;
import org.megaspark.column.NumberColumn;

/** Lays a table's cells out as entries, row after row, and drops those that equal the default. */
final class TableKernel {
  private final int symbol;

  /** For each field of an entry, the register that holds it in each cell. */
  private final int[][] sources;

  TableKernel(int symbol, int[][] sources) {
    this.symbol = symbol;
    this.sources = sources;
  }

  /** Appends the run's entries. The defaults must be in the batch already. */
  void fill(Registers registers, Batch batch) {
    Entries entries = batch.entries(symbol);
    int cells = sources[0].length;
    int first = entries.start(registers.from);
    int[] places = registers.places((registers.to - registers.from) * cells);
    place(registers, batch.values(symbol), entries, places);
    for (int field = 0; field < sources.length; field++) {
      NumberColumn out = entries.field(field);
      out.reserve(first + (registers.to - registers.from) * cells);
      for (int cell = 0; cell < cells; cell++) {
        scatter(registers, sources[field][cell], places, cell, out);
      }
    }
  }

  /** Gives each cell of each row its place among the entries, or -1. */
  private void place(Registers registers, NumberColumn defaults, Entries entries, int[] places) {
    int[] values = sources[sources.length - 1];
    int next = entries.start(registers.from);
    int at = 0;
    for (int row = registers.from; row < registers.to; row++) {
      for (int value : values) {
        boolean dropped =
            defaults.isWide()
                ? registers.exact(value)[row].equals(defaults.bigs()[row])
                : registers.low(value)[row] == defaults.longs()[row];
        places[at++] = dropped ? -1 : next++;
      }
      entries.setEnd(row, next);
    }
  }

  private void scatter(Registers registers, int source, int[] places, int cell, NumberColumn out) {
    int cells = sources[0].length;
    int at = cell;
    if (out.isWide()) {
      BigInteger[] in = registers.exact(source);
      for (int row = registers.from; row < registers.to; row++, at += cells) {
        if (places[at] >= 0) {
          out.bigs()[places[at]] = in[row];
        }
      }
    } else {
      long[] in = registers.low(source);
      long[] longs = out.longs();
      for (int row = registers.from; row < registers.to; row++, at += cells) {
        if (places[at] >= 0) {
          longs[places[at]] = in[row];
        }
      }
    }
  }
}
