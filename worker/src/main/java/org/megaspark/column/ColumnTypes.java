package org.megaspark.column;

import java.util.List;
import org.megaspark.region.Widths;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;

/** The one list of the sorts that rows can hold, each with its type. */
public final class ColumnTypes {
  /** The greatest width that each way to store an integer takes, from the narrowest. */
  public static final List<Integer> STORED_WIDTHS =
      List.of(Long.SIZE, Widths.DECIMAL_BITS, Integer.MAX_VALUE);

  private ColumnTypes() {}

  /** The type of a sort whose integers take at most {@code width} bits; a Real's, 64 at least. */
  public static ColumnType of(Sort sort, int width) {
    return switch (sort.kind()) {
      case BOOL -> BoolType.INSTANCE;
      case INT -> new IntType(width);
      case BIT_VECTOR -> new BitVectorType(sort.width());
      case ENUMERATION, DECLARED -> new ElementType(sort);
      case REAL -> new RealType(new IntType(Math.max(Long.SIZE, width)));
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
}
