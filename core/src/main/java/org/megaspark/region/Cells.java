package org.megaspark.region;

import java.math.BigInteger;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/**
 * How a region yields a table. At every point the keys are distinct and ascending, so the table is
 * these entries in this order, less those whose value equals the default.
 */
public record Cells(Operand fallback, List<Entry> entries) implements Output {
  /** One cell: an operand for each argument, and the value there. */
  public record Entry(List<Operand> key, Operand value) {}

  public Table valueIn(BigInteger[] registers) {
    SortedMap<List<BigInteger>, Value> cells = new TreeMap<>(Table.KEY_ORDER);
    for (Entry entry : entries) {
      cells.put(
          entry.key().stream().map(operand -> operand.valueIn(registers)).toList(),
          Value.of(entry.value().valueIn(registers)));
    }
    return Table.of(Value.of(fallback.valueIn(registers)), cells);
  }
}
