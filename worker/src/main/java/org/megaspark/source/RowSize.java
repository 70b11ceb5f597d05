package org.megaspark.source;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a source's row takes, besides one value for each symbol. It decides the size of batches and
 * of files.
 *
 * @param cells the most cells that each table has, by its symbol
 * @param registers how many more numbers the kernel holds for a row while it draws
 */
public record RowSize(Map<Integer, Integer> cells, int registers) {
  public RowSize {
    cells = Map.copyOf(cells);
  }

  /** That of rows which may be of any of these sizes. */
  public static RowSize most(List<RowSize> sizes) {
    Map<Integer, Integer> cells = new HashMap<>();
    sizes.forEach(
        size -> size.cells.forEach((symbol, count) -> cells.merge(symbol, count, Math::max)));
    return new RowSize(cells, sizes.stream().mapToInt(RowSize::registers).max().orElse(0));
  }
}
