package org.megaspark.draw;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.megaspark.column.Layout;
import org.megaspark.region.Region;
import org.megaspark.term.Sort;

/** How many rows each region of a list holds, and how large those rows are. */
public final class Extent {
  /** A wide integer costs about as much time and heap as this many narrow ones, for each word. */
  private static final int WIDE_COST = 4;

  private final long[] capacities;
  private int cellsPerRow = 1;
  private int registers;

  public Extent(List<Region> regions, Layout layout) {
    capacities = new long[regions.size()];
    int widest = 1;
    int[] weights = new int[layout.size()];
    for (int symbol = 0; symbol < weights.length; symbol++) {
      int bits = 0;
      for (Sort field : layout.fields(symbol)) {
        bits = Math.max(bits, layout.bits(symbol, field));
      }
      weights[symbol] = bits <= Long.SIZE ? 1 : WIDE_COST * (bits / Long.SIZE);
      widest = Math.max(widest, weights[symbol]);
    }
    int scalars = Arrays.stream(weights).sum();
    for (int number = 0; number < capacities.length; number++) {
      Footprint region =
          regions instanceof PackedRegions packed
              ? packed.footprint(number)
              : Footprint.of(regions.get(number));
      capacities[number] = region.capacity();
      int cells = scalars;
      for (Map.Entry<Integer, Integer> table : region.cells().entrySet()) {
        cells += weights[table.getKey()] * table.getValue() * layout.fields(table.getKey()).size();
      }
      cellsPerRow = Math.max(cellsPerRow, cells);
      registers = Math.max(registers, region.registers() * widest);
    }
  }

  /** The most rows that are drawn from each region. */
  public long[] capacities() {
    return capacities.clone();
  }

  /** The most 64-bit numbers in a row, or their like in cost. */
  public int cellsPerRow() {
    return cellsPerRow;
  }

  /** The most numbers that drawing a row holds at once, the row included. */
  public int workingCells() {
    return cellsPerRow + registers;
  }
}
