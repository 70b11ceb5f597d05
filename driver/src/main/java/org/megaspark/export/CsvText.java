package org.megaspark.export;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.megaspark.column.ColumnType;
import org.megaspark.column.ColumnType.Notation;
import org.megaspark.column.ColumnTypes;
import org.megaspark.model.Model;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;

/**
 * CSV with a header; a table is JSON in one cell. The names of symbols and constructors are the
 * only text that a script controls, and one that a spreadsheet would run as a formula gets an
 * apostrophe in front.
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
  private final BitSet sparse;
  private final BitSet hasNames = new BitSet();
  private final Map<String, String> constructors = new HashMap<>();

  CsvText(List<Symbol> symbols, Notation notation) {
    this(symbols, notation, new BitSet());
  }

  /** The cells of the {@code sparse} columns are empty where they hold their sort's zero. */
  CsvText(List<Symbol> symbols, Notation notation, BitSet sparse) {
    this.sparse = sparse;
    this.notation = notation;
    this.symbols = symbols;
    this.types = ColumnTypes.unbounded(symbols);
    for (int symbol = 0; symbol < symbols.size(); symbol++) {
      hasNames.set(
          symbol,
          symbols.get(symbol).sort().scalars().stream()
              .anyMatch(part -> part.kind() == Sort.Kind.ENUMERATION));
    }
  }

  @Override
  public String header() {
    return symbols.stream()
        .map(symbol -> cell(asText(symbol.name())))
        .collect(Collectors.joining(",", "", "\n"));
  }

  @Override
  public void append(StringBuilder text, Model row, long number) {
    for (int symbol = 0; symbol < symbols.size(); symbol++) {
      text.append(symbol == 0 ? "" : ",");
      if (sparse.get(symbol) && row.value(symbol).equals(symbols.get(symbol).sort().zero())) {
        continue;
      }
      int start = text.length();
      types.get(symbol).appendCsv(text, row.value(symbol), notation);
      if (hasNames.get(symbol)) {
        protectFrom(text, start, symbols.get(symbol).sort());
      }
      quoteFrom(text, start);
    }
    text.append('\n');
  }

  /** In a table's JSON no name starts a cell, once semicolons are escaped as line ends are. */
  private void protectFrom(StringBuilder text, int start, Sort sort) {
    String content = text.substring(start);
    text.setLength(start);
    text.append(
        sort.isTable()
            ? content.replace(";", "\\u003b")
            : constructors.computeIfAbsent(content, CsvText::asText));
  }

  private static String asText(String name) {
    return FORMULA_START.matcher(name).replaceAll("'");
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
