package org.megaspark.draw;

import java.util.BitSet;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megaspark.column.Layout;
import org.megaspark.source.Reach;
import org.megaspark.source.RowSize;
import org.megaspark.source.RowSource;
import org.megaspark.term.Sort;

/** How many rows each source of a list holds, and how large those rows are. */
public final class SourceSizes {
  /** A wide integer costs about as much time and heap as this many narrow ones, for each word. */
  private static final int WIDE_COST = 4;

  private final long[] capacities;
  private final BitSet bulk = new BitSet();
  private final @Nullable Reach reach;
  private int cellsPerRow = 1;
  private int registers;

  public SourceSizes(PackedSources sources, Layout layout) {
    capacities = new long[sources.size()];
    reach = sources.reach();
    int widest = 1;
    int[] weights = new int[layout.size()];
    for (int symbol = 0; symbol < weights.length; symbol++) {
      int bits = layout.type(symbol).bits();
      weights[symbol] = bits <= Long.SIZE ? 1 : WIDE_COST * (bits / Long.SIZE);
      widest = Math.max(widest, weights[symbol]);
    }
    int scalars =
        IntStream.range(0, weights.length)
            .map(symbol -> weights[symbol] * numbers(layout.sort(symbol).innermost()))
            .sum();
    for (int number = 0; number < capacities.length; number++) {
      RowSize size = sources.rowSize(number);
      capacities[number] = Math.min(sources.capacity(number), RowSource.MOST_ROWS);
      bulk.set(number, sources.isBulk(number));
      int cells = scalars;
      for (Map.Entry<Integer, Integer> table : size.cells().entrySet()) {
        cells += weights[table.getKey()] * table.getValue() * numbers(layout.sort(table.getKey()));
      }
      cellsPerRow = Math.max(cellsPerRow, cells);
      registers = Math.max(registers, size.registers() * widest);
    }
  }

  /** The most rows that are drawn from each source. */
  public long[] capacities() {
    return capacities.clone();
  }

  /** Which sources are bulk ones. */
  public BitSet bulk() {
    return (BitSet) bulk.clone();
  }

  /** That of the latest of those. */
  @Nullable Reach reach() {
    return reach;
  }

  /** The most 64-bit numbers in a row, or their like in cost. */
  public int cellsPerRow() {
    return cellsPerRow;
  }

  /** The most numbers that drawing a row holds at once, the row included. */
  public int workingCells() {
    return cellsPerRow + registers;
  }

  /** Those of a scalar, or of one cell of a table with its keys. */
  private static int numbers(Sort sort) {
    return sort.scalars().stream().mapToInt(scalar -> scalar.isReal() ? 2 : 1).sum();
  }
}
