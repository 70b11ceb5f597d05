package org.megaspark.parquet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.format.Type;
import org.megaspark.column.ColumnType;
import org.megaspark.column.ColumnTypes;
import org.megaspark.encoding.Leaf;
import org.megaspark.region.Widths;
import org.megaspark.term.Symbol;

/**
 * Finds a file's layout. A symbol's width is the first with which its type has the file's columns.
 */
final class StoredWidths {
  private StoredWidths() {}

  /** Empty if the columns are not those of these symbols. With no symbols, any will do. */
  static Optional<Widths> of(List<Symbol> symbols, List<ColumnDescriptor> columns) {
    List<String> names = ColumnNames.of(symbols);
    List<Integer> widths = new ArrayList<>();
    int next = 0;
    for (int symbol = 0; symbol < symbols.size(); symbol++) {
      for (int width : ColumnTypes.STORED_WIDTHS) {
        ColumnType type = ColumnTypes.of(symbols.get(symbol).sort(), width);
        List<Leaf> leaves = Schema.leaves(symbol, names.get(symbol), type);
        if (startsWith(columns.subList(next, columns.size()), leaves)) {
          widths.add(width);
          next += leaves.size();
          break;
        }
      }
    }
    return widths.size() == symbols.size() && (symbols.isEmpty() || next == columns.size())
        ? Optional.of(new Widths(widths))
        : Optional.empty();
  }

  private static boolean startsWith(List<ColumnDescriptor> columns, List<Leaf> leaves) {
    boolean same = columns.size() >= leaves.size();
    for (int i = 0; same && i < leaves.size(); i++) {
      Leaf leaf = leaves.get(i);
      ColumnDescriptor column = columns.get(i);
      same =
          leaf.path().equals(Arrays.asList(column.getPath()))
              && leaf.parquetType() == type(column)
              && leaf.depth() == column.getMaxDefinitionLevel();
    }
    return same;
  }

  private static Type type(ColumnDescriptor column) {
    String name = column.getPrimitiveType().getPrimitiveTypeName().name();
    return name.equals("BINARY") ? Type.BYTE_ARRAY : Type.valueOf(name);
  }
}
