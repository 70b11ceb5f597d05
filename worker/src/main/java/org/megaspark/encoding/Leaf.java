package org.megaspark.encoding;

import java.util.List;
import org.apache.parquet.format.Type;
import org.megaspark.column.Batch;
import org.megaspark.column.Column;
import org.megaspark.column.Entries;
import org.megaspark.column.NumberColumn;
import org.megaspark.column.ScalarType;
import org.megaspark.column.StructColumn;

/**
 * A Parquet column: one {@link NumberColumn} within a symbol's column.
 *
 * @param fields the way to it: the field that it lies in, for each struct from the outermost
 * @param depth how many lists are around it, which is its greatest level of either kind
 * @param sharedLists how many of those, from the outermost, are around an earlier leaf too
 * @param path its names in the schema
 */
public record Leaf(
    int symbol,
    List<Integer> fields,
    int depth,
    int sharedLists,
    List<String> path,
    ScalarType type,
    Type parquetType) {

  /** Its numbers in a batch. The lists around them are put in {@code lists}, from the outermost. */
  NumberColumn find(Batch batch, Entries[] lists) {
    Column column = batch.column(symbol);
    int found = 0;
    for (int step = 0; step < fields.size(); step++) {
      if (column instanceof Entries entries) {
        lists[found++] = entries;
        column = entries.element();
      }
      column = ((StructColumn) column).field(fields.get(step));
    }
    return (NumberColumn) column;
  }
}
