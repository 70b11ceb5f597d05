package org.megaspark.export;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.megaspark.model.Model;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.TermText;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/**
 * SMT-LIB models: a {@code define-fun} for each symbol, to stand in place of its declaration. Each
 * row is between a {@code push} and a {@code pop}, so the whole output is one valid script.
 */
final class SmtLibText implements RowText {
  private final List<Symbol> symbols;
  private final List<String> openings;

  SmtLibText(List<Symbol> symbols) {
    this.symbols = symbols;
    this.openings = symbols.stream().map(SmtLibText::opening).toList();
  }

  private static String opening(Symbol symbol) {
    Sort sort = symbol.sort();
    String start = "(define-fun " + TermText.name(symbol.name());
    if (sort.kind() != Sort.Kind.FUNCTION) {
      return start + " () " + sort + " ";
    }
    return IntStream.range(0, sort.arguments().size())
        .mapToObj(i -> "(arg" + i + " " + sort.arguments().get(i) + ")")
        .collect(Collectors.joining(" ", start + " (", ") " + sort.value() + " "));
  }

  @Override
  public void append(StringBuilder text, Model row, long number) {
    text.append("(push 1) ; row ").append(number).append('\n');
    for (int symbol = 0; symbol < symbols.size(); symbol++) {
      Sort sort = symbols.get(symbol).sort();
      text.append(openings.get(symbol));
      switch (sort.kind()) {
        case BOOL, INT -> text.append(TermText.value(sort.value(), row.value(symbol)));
        case ARRAY -> appendArray(text, sort, row.table(symbol));
        case FUNCTION -> appendFunction(text, sort, row.table(symbol));
      }
      text.append(")\n");
    }
    text.append("(pop 1)\n");
  }

  private static void appendArray(StringBuilder text, Sort sort, Table table) {
    text.append("(store ".repeat(table.entries().size()));
    text.append("((as const ").append(sort).append(") ");
    text.append(TermText.value(sort.value(), table.fallback())).append(')');
    for (Map.Entry<List<BigInteger>, Value> entry : table.entries().entrySet()) {
      for (int i = 0; i < sort.arguments().size(); i++) {
        text.append(' ')
            .append(TermText.value(sort.arguments().get(i), Value.of(entry.getKey().get(i))));
      }
      text.append(' ').append(TermText.value(sort.value(), entry.getValue())).append(')');
    }
  }

  private static void appendFunction(StringBuilder text, Sort sort, Table table) {
    int arity = sort.arguments().size();
    for (Map.Entry<List<BigInteger>, Value> entry : table.entries().entrySet()) {
      text.append(arity == 1 ? "(ite" : "(ite (and");
      for (int i = 0; i < arity; i++) {
        text.append(" (= arg").append(i).append(' ');
        text.append(TermText.value(sort.arguments().get(i), Value.of(entry.getKey().get(i))))
            .append(')');
      }
      text.append(arity == 1 ? " " : ") ");
      text.append(TermText.value(sort.value(), entry.getValue())).append(' ');
    }
    text.append(TermText.value(sort.value(), table.fallback()));
    text.append(")".repeat(table.entries().size()));
  }
}
