package org.megaspark.judge;

import java.util.BitSet;
import org.megaspark.column.Batch;
import org.megaspark.column.Column;
import org.megaspark.column.ColumnType;
import org.megaspark.column.Layout;

/**
 * What a row owes to the corpus format, whatever its formula. Each check returns the rows that
 * fail.
 */
public final class FormatCheck {
  private FormatCheck() {}

  /** The rows with a number that does not fit its symbol's bits, or is that of no element. */
  public static BitSet outOfRange(Batch batch, Layout layout) {
    return failing(ColumnType::fits, batch, layout);
  }

  /**
   * The rows with a value that is not in its one stored form, such as a table whose keys do not
   * ascend, or a fraction that is not in lowest terms.
   */
  public static BitSet notCanonical(Batch batch, Layout layout) {
    return failing(ColumnType::isCanonical, batch, layout);
  }

  private static BitSet failing(ColumnType.Check check, Batch batch, Layout layout) {
    BitSet rows = new BitSet();
    for (int symbol = 0; symbol < layout.size(); symbol++) {
      ColumnType type = layout.type(symbol);
      Column column = batch.column(symbol);
      if (check.passes(type, column, 0, batch.rows())) {
        continue;
      }
      for (int row = 0; row < batch.rows(); row++) {
        if (!check.passes(type, column, row, row + 1)) {
          rows.set(row);
        }
      }
    }
    return rows;
  }
}
