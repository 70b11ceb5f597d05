package org.megaspark.export;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.List;
import org.megaspark.column.ColumnType;
import org.megaspark.column.ColumnType.Notation;
import org.megaspark.column.ColumnTypes;
import org.megaspark.model.Model;
import org.megaspark.term.Symbol;

/**
 * JSON Lines: an object a row, keyed by symbol. A value has the shape that it has in Parquet, but
 * that a Real is one string or number.
 */
final class JsonText implements RowText {
  private final List<ColumnType> types;
  private final List<String> keys;
  private final Notation notation;

  JsonText(List<Symbol> symbols, Notation notation) {
    this.types = ColumnTypes.unbounded(symbols);
    this.keys = symbols.stream().map(symbol -> key(symbol.name())).toList();
    this.notation = notation;
  }

  private static String key(String name) {
    return "\"" + new String(JsonStringEncoder.getInstance().quoteAsString(name)) + "\":";
  }

  @Override
  public void append(StringBuilder text, Model row, long number) {
    text.append('{');
    for (int symbol = 0; symbol < keys.size(); symbol++) {
      text.append(symbol == 0 ? "" : ",").append(keys.get(symbol));
      types.get(symbol).appendJson(text, row.value(symbol), notation);
    }
    text.append("}\n");
  }
}
