package org.megaspark.export;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.megaspark.column.ColumnType;
import org.megaspark.column.ColumnTypes;
import org.megaspark.column.Notation;
import org.megaspark.model.Model;
import org.megaspark.term.Symbol;

/**
 * CSV with a header; a table is JSON in one cell. Names are the only text that a script controls,
 * and one that a spreadsheet would run as a formula gets an apostrophe in front.
 */
final class CsvText implements RowText {
  /**
   * Also matches a leading apostrophe, so that no two names become one; and a formula after a
   * semicolon, tab or line end, where spreadsheets in other locales split cells.
   */
  private static final Pattern FORMULA_START =
      Pattern.compile(
          "^(?=')|(?:^|(?<=[;\\t\\r\\n]))(?=[\\s\"]*[-=+@\\uFF0D\\uFF1D\\uFF0B\\uFF20])");

  /** The characters for which a cell is quoted. */
  private static final String SPECIAL = " \t\n\u000B\f\r\",;";

  private final List<Symbol> symbols;
  private final List<ColumnType> types;
  private final Notation notation;

  CsvText(List<Symbol> symbols, Notation notation) {
    this.notation = notation;
    this.symbols = symbols;
    this.types = ColumnTypes.unbounded(symbols);
  }

  @Override
  public String header() {
    return symbols.stream()
        .map(symbol -> cell(FORMULA_START.matcher(symbol.name()).replaceAll("'")))
        .collect(Collectors.joining(",", "", "\n"));
  }

  @Override
  public void append(StringBuilder text, Model row, long number) {
    for (int symbol = 0; symbol < symbols.size(); symbol++) {
      text.append(symbol == 0 ? "" : ",");
      int start = text.length();
      types.get(symbol).appendCsv(text, row.value(symbol), notation);
      quoteFrom(text, start);
    }
    text.append('\n');
  }

  private static String cell(String content) {
    StringBuilder text = new StringBuilder(content);
    quoteFrom(text, 0);
    return text.toString();
  }

  /** Quotes the cell that ends the text, if it needs that. */
  private static void quoteFrom(StringBuilder text, int start) {
    boolean plain = start < text.length();
    for (int at = start; plain && at < text.length(); at++) {
      plain = SPECIAL.indexOf(text.charAt(at)) < 0;
    }
    if (!plain) {
      String content = text.substring(start);
      text.setLength(start);
      text.append('"').append(content.replace("\"", "\"\"")).append('"');
    }
  }
}
