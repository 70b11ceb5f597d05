package org.megaspark.export;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.megaspark.model.Model;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/** JSON Lines: an object a row, keyed by symbol. A table has the shape that it has in Parquet. */
final class JsonText implements RowText {
  enum Integers {
    NUMBERS,
    STRINGS
  }

  private final List<Symbol> symbols;
  private final List<String> keys;
  private final String quote;

  JsonText(List<Symbol> symbols, Integers integers) {
    this.symbols = symbols;
    this.keys = symbols.stream().map(symbol -> key(symbol.name())).toList();
    this.quote = integers == Integers.STRINGS ? "\"" : "";
  }

  private static String key(String name) {
    return "\"" + new String(JsonStringEncoder.getInstance().quoteAsString(name)) + "\":";
  }

  @Override
  public void append(StringBuilder text, Model row, long number) {
    text.append('{');
    for (int symbol = 0; symbol < keys.size(); symbol++) {
      appendValue(text.append(symbol == 0 ? "" : ",").append(keys.get(symbol)), row, symbol);
    }
    text.append("}\n");
  }

  void appendValue(StringBuilder text, Model row, int symbol) {
    Sort sort = symbols.get(symbol).sort();
    if (sort.isTable()) {
      appendTable(text, sort, row.table(symbol));
    } else {
      appendScalar(text, sort.value(), row.scalar(symbol));
    }
  }

  private void appendTable(StringBuilder text, Sort sort, Table table) {
    appendScalar(text.append("{\"default\":"), sort.value(), table.fallback().number());
    text.append(",\"entries\":[");
    String opening = "{";
    for (Map.Entry<List<BigInteger>, Value> entry : table.entries().entrySet()) {
      text.append(opening);
      opening = ",{";
      for (int i = 0; i < sort.arguments().size(); i++) {
        text.append("\"arg").append(i).append("\":");
        appendScalar(text, sort.arguments().get(i), entry.getKey().get(i));
        text.append(',');
      }
      appendScalar(text.append("\"value\":"), sort.value(), entry.getValue().number());
      text.append('}');
    }
    text.append("]}");
  }

  private void appendScalar(StringBuilder text, Sort sort, BigInteger value) {
    if (sort.isBool()) {
      text.append(value.signum() != 0);
    } else if (value.bitLength() < Long.SIZE) {
      // Several times faster than BigInteger's own conversion.
      text.append(quote).append(value.longValue()).append(quote);
    } else {
      text.append(quote).append(value).append(quote);
    }
  }
}
