package org.megaspark.export;

import java.util.List;
import java.util.regex.Pattern;
import org.megaspark.corpus.RefusedException;
import org.megaspark.model.Model;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.value.Table;

/**
 * The lines of MeGASampler's {@code .samples} files: {@code 1: x:-3;ready:1;}. An array is {@code
 * [count,default,index->value,]}, and a function {@code (count;default;argument:value,)}.
 */
final class MegaSamplerText implements RowText {
  private static final Pattern SEPARATOR = Pattern.compile("[:;\\r\\n]|^ ");

  private final List<Symbol> symbols;

  MegaSamplerText(List<Symbol> symbols) {
    this.symbols = symbols;
    for (Symbol symbol : symbols) {
      if (SEPARATOR.matcher(symbol.name()).find()) {
        throw new RefusedException(
            "Cannot write the symbol '"
                + symbol.name()
                + "' in MeGASampler's format, which has no quoting; choose another --format");
      }
    }
  }

  @Override
  public void append(StringBuilder text, Model row, long number) {
    text.append(number).append(": ");
    for (int symbol = 0; symbol < symbols.size(); symbol++) {
      Sort sort = symbols.get(symbol).sort();
      text.append(symbols.get(symbol).name()).append(':');
      if (!sort.isTable()) {
        text.append(row.scalar(symbol));
      } else if (sort.kind() == Sort.Kind.ARRAY && sort.arguments().size() == 1) {
        appendTable(text.append('['), row.table(symbol), ",", "->");
        text.append(']');
      } else {
        appendTable(text.append('('), row.table(symbol), ";", ":");
        text.append(')');
      }
      text.append(';');
    }
    text.append('\n');
  }

  private static void appendTable(
      StringBuilder text, Table table, String afterHead, String afterKey) {
    text.append(table.entries().size())
        .append(afterHead)
        .append(table.fallback())
        .append(afterHead);
    table
        .entries()
        .forEach(
            (key, value) -> {
              key.forEach(argument -> text.append(argument).append(afterKey));
              text.append(value).append(',');
            });
  }
}
