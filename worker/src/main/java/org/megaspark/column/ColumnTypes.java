package org.megaspark.column;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.megaspark.region.Widths;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;

/** The one list of the sorts that rows can hold: each one's type, and its bytes in a layout. */
public final class ColumnTypes {
  /** The greatest width that each way to store an integer takes, from the narrowest. */
  public static final List<Integer> STORED_WIDTHS =
      List.of(Long.SIZE, Widths.DECIMAL_BITS, Integer.MAX_VALUE);

  private static final List<Sort.Kind> KINDS = List.of(Sort.Kind.values());

  private ColumnTypes() {}

  /** The type of a sort whose integers take at most {@code width} bits. */
  public static ColumnType of(Sort sort, int width) {
    return switch (sort.kind()) {
      case BOOL -> BoolType.INSTANCE;
      case INT -> new IntType(width);
      case BIT_VECTOR -> new BitVectorType(sort.width());
      case ENUMERATION, DECLARED, REAL ->
          throw new IllegalArgumentException("No column for " + sort);
      case ARRAY, FUNCTION ->
          new TableType(
              sort,
              sort.arguments().stream().map(argument -> of(argument, width)).toList(),
              of(sort.value(), width));
    };
  }

  /** The types of these symbols with no limit on their integers, which is all that text needs. */
  public static List<ColumnType> unbounded(List<Symbol> symbols) {
    return symbols.stream().map(symbol -> of(symbol.sort(), Integer.MAX_VALUE)).toList();
  }

  static void writeSort(DataOutput out, Sort sort) throws IOException {
    out.writeByte(KINDS.indexOf(sort.kind()));
    if (sort.isBitVector()) {
      out.writeInt(sort.width());
    } else if (sort.isTable()) {
      out.writeInt(sort.arguments().size());
      for (Sort argument : sort.arguments()) {
        writeSort(out, argument);
      }
      writeSort(out, sort.value());
    }
  }

  static Sort readSort(DataInput in) throws IOException {
    return switch (KINDS.get(in.readByte())) {
      case BOOL -> Sort.BOOL;
      case INT -> Sort.INT;
      case ENUMERATION, DECLARED, REAL -> throw new IllegalArgumentException("No column");
      case BIT_VECTOR -> Sort.bitVector(in.readInt());
      case ARRAY -> Sort.array(readSorts(in), readSort(in));
      case FUNCTION -> Sort.function(readSorts(in), readSort(in));
    };
  }

  private static List<Sort> readSorts(DataInput in) throws IOException {
    List<Sort> sorts = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      sorts.add(readSort(in));
    }
    return sorts;
  }
}
