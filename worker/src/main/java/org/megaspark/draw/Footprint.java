package org.megaspark.draw;

import java.util.HashMap;
import java.util.Map;
import org.megaspark.region.Cells;
import org.megaspark.region.Region;

/**
 * The sizes of a region that planning needs.
 *
 * @param cells how many cells each table has, by its symbol
 */
record Footprint(long capacity, int registers, Map<Integer, Integer> cells) {
  static Footprint of(Region region) {
    Map<Integer, Integer> cells = new HashMap<>();
    for (int symbol = 0; symbol < region.symbols(); symbol++) {
      if (region.output(symbol) instanceof Cells table) {
        cells.put(symbol, table.entries().size());
      }
    }
    int registers = region.slots().size() + region.definitions().steps().size();
    return new Footprint(
        Math.min(region.capacity(), Space.MOST_ROWS), registers, Map.copyOf(cells));
  }
}
