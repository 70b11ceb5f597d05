package org.megaspark.export;

import java.util.ArrayList;
import java.util.List;
import org.megaspark.column.ColumnType;
import org.megaspark.column.ColumnTypes;
import org.megaspark.model.Model;
import org.megaspark.term.Symbol;
import org.megaspark.term.TermText;

/**
 * SMT-LIB models: a {@code define-fun} for each symbol, to stand in place of its declaration. Each
 * row is between a {@code push} and a {@code pop}, so the whole output is one valid script.
 */
final class SmtLibText implements RowText {
  private final List<ColumnType> types;
  private final List<String> openings = new ArrayList<>();

  SmtLibText(List<Symbol> symbols) {
    types = ColumnTypes.unbounded(symbols);
    for (int symbol = 0; symbol < symbols.size(); symbol++) {
      String name = TermText.name(symbols.get(symbol).name());
      openings.add("(define-fun " + name + " " + types.get(symbol).smtLibSignature() + " ");
    }
  }

  @Override
  public void append(StringBuilder text, Model row, long number) {
    text.append("(push 1) ; row ").append(number).append('\n');
    for (int symbol = 0; symbol < types.size(); symbol++) {
      types.get(symbol).appendSmtLib(text.append(openings.get(symbol)), row.value(symbol));
      text.append(")\n");
    }
    text.append("(pop 1)\n");
  }
}
