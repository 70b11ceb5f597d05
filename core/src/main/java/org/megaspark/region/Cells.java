package org.megaspark.region;

import java.math.BigInteger;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.megaspark.model.Table;

/**
 * How a region yields a table. At every point the keys are distinct and ascending, so the table is
 * these entries in this order, less those whose value equals the default.
 */
public record Cells(Operand fallback, List<Entry> entries) implements Output {
  /** One cell: an operand for each argument, and the value there. */
  public record Entry(List<Operand> key, Operand value) {}

  public Table valueIn(BigInteger[] registers) {
    SortedMap<List<BigInteger>, BigInteger> cells = new TreeMap<>(Table.KEY_ORDER);
    for (Entry entry : entries) {
      cells.put(
          entry.key().stream().map(operand -> operand.valueIn(registers)).toList(),
          entry.value().valueIn(registers));
    }
    return new Table(fallback.valueIn(registers), cells);
  }
}
