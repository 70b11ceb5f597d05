package org.megaspark.export;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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
 * <p>The symbols' own sorts come first.
 */
final class SmtLibText implements RowText {
  private final List<ColumnType> types;
  private final List<String> openings = new ArrayList<>();
  private final List<String> closings = new ArrayList<>();
  private final List<String> sorts;

  SmtLibText(List<Symbol> symbols) {
    types = ColumnTypes.unbounded(symbols);
    sorts = TermText.sortDefinitions(symbols);
    Set<String> constructors = new HashSet<>();
    symbols.stream()
        .flatMap(symbol -> symbol.sort().scalars().stream())
        .distinct()
        .forEach(sort -> constructors.addAll(sort.constructors()));
    for (int symbol = 0; symbol < symbols.size(); symbol++) {
      String name = TermText.name(symbols.get(symbol).name());
      Sort sort = symbols.get(symbol).sort();
      // In Z3 a defined constant would hide the constructor of its name; a declared one does not.
      if (constructors.contains(symbols.get(symbol).name()) && sort.kind() != Sort.Kind.FUNCTION) {
        openings.add("(declare-const %1$s %2$s) (assert (= (as %1$s %2$s) ".formatted(name, sort));
        closings.add("))\n");
      } else {
        openings.add("(define-fun " + name + " " + types.get(symbol).smtLibSignature() + " ");
        closings.add(")\n");
      }
    }
  }

  @Override
  public String header() {
    return sorts.stream().map(definition -> definition + "\n").collect(Collectors.joining());
  }

  @Override
  public void append(StringBuilder text, Model row, long number) {
    text.append("(push 1) ; row ").append(number).append('\n');
    for (int symbol = 0; symbol < types.size(); symbol++) {
      types.get(symbol).appendSmtLib(text.append(openings.get(symbol)), row.value(symbol));
      text.append(closings.get(symbol));
    }
    text.append("(pop 1)\n");
  }
}
