package org.megaspark.export;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.megaspark.column.ColumnType;
import org.megaspark.column.ColumnTypes;
import org.megaspark.model.Model;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.TermText;

/**
 * SMT-LIB models: a {@code define-fun} for each symbol, to stand in place of its declaration. Each
 * row is between a {@code push} and a {@code pop}, so the whole output is one valid script.
 *
 * <p>The symbols' own sorts come first. A declared sort has no literals, so it is defined as Int.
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
  public String header() {
    return types.stream()
        .flatMap(type -> type.sort().scalars().stream())
        .filter(Sort::isNumbered)
        .distinct()
        .map(SmtLibText::definition)
        .collect(Collectors.joining());
  }

  private static String definition(Sort sort) {
    if (sort.kind() == Sort.Kind.DECLARED) {
      return "(define-sort " + sort + " () Int)\n";
    }
    return sort.constructors().stream()
        .map(name -> "(" + TermText.name(name) + ")")
        .collect(Collectors.joining(" ", "(declare-datatypes ((" + sort + " 0)) ((", ")))\n"));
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
