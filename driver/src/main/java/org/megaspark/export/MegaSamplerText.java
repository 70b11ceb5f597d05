package org.megaspark.export;

import java.util.List;
import java.util.regex.Pattern;
import org.megaspark.column.ColumnType;
import org.megaspark.column.ColumnTypes;
import org.megaspark.model.Model;
import org.megaspark.storage.RefusedException;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;

/** The lines of MeGASampler's {@code .samples} files: {@code 1: x:-3;ready:1;}. */
final class MegaSamplerText implements RowText {
  private static final Pattern SEPARATOR = Pattern.compile("[:;\\r\\n]|^ ");

  private final List<Symbol> symbols;
  private final List<ColumnType> types;

  MegaSamplerText(List<Symbol> symbols) {
    this.symbols = symbols;
    this.types = ColumnTypes.unbounded(symbols);
    for (Symbol symbol : symbols) {
      if (SEPARATOR.matcher(symbol.name()).find()) {
        throw new RefusedException(
            "Cannot write the symbol '"
                + symbol.name()
                + "' in MeGASampler's format, which has no quoting; choose another --format");
      }
      Sort sort = symbol.sort();
      if (sort.isNested() || !sort.scalars().stream().allMatch(MegaSamplerText::isNumber)) {
        throw new RefusedException(
            "Cannot write the symbol '%s' of sort %s in MeGASampler's format, which has only integers and flat tables; choose another --format"
                .formatted(symbol.name(), sort));
      }
    }
  }

  private static boolean isNumber(Sort sort) {
    return switch (sort.kind()) {
      case BOOL, INT, BIT_VECTOR, DECLARED -> true;
      case ENUMERATION, REAL, ARRAY, FUNCTION -> false;
    };
  }

  @Override
  public void append(StringBuilder text, Model row, long number) {
    text.append(number).append(": ");
    for (int symbol = 0; symbol < symbols.size(); symbol++) {
      text.append(symbols.get(symbol).name()).append(':');
      types.get(symbol).appendMegaSampler(text, row.value(symbol));
      text.append(';');
    }
    text.append('\n');
  }
}
