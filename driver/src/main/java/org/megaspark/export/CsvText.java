package org.megaspark.export;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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

  private static final Pattern PLAIN = Pattern.compile("[^\\s\",;]+");

  private final List<Symbol> symbols;
  private final JsonText values;

  CsvText(List<Symbol> symbols) {
    this.symbols = symbols;
    this.values = new JsonText(symbols, JsonText.Integers.NUMBERS);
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
      if (symbols.get(symbol).sort().isTable()) {
        StringBuilder json = new StringBuilder();
        values.appendValue(json, row, symbol);
        text.append(cell(json.toString()));
      } else {
        values.appendValue(text, row, symbol);
      }
    }
    text.append('\n');
  }

  private static String cell(String text) {
    return PLAIN.matcher(text).matches() ? text : '"' + text.replace("\"", "\"\"") + '"';
  }
}
