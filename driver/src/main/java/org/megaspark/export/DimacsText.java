package org.megaspark.export;

import java.util.List;
import java.util.regex.Pattern;
import org.megaspark.model.Model;
import org.megaspark.storage.RefusedException;
import org.megaspark.term.Symbol;

/** A line of literals for each row, as SAT samplers write them: {@code 1 -2 3 0}. */
final class DimacsText implements RowText {
  private static final Pattern VARIABLE = Pattern.compile("x[1-9][0-9]*");

  private final List<String> numbers;

  DimacsText(List<Symbol> symbols) {
    numbers = symbols.stream().map(DimacsText::number).toList();
  }

  @Override
  public void append(StringBuilder text, Model row, long number) {
    for (int symbol = 0; symbol < numbers.size(); symbol++) {
      text.append(row.scalar(symbol).signum() == 0 ? "-" : "")
          .append(numbers.get(symbol))
          .append(' ');
    }
    text.append("0\n");
  }

  private static String number(Symbol symbol) {
    if (!symbol.sort().isBool() || !VARIABLE.matcher(symbol.name()).matches()) {
      throw new RefusedException(
          "Cannot write the symbol '"
              + symbol.name()
              + "' as a DIMACS literal, which needs Bools named x1, x2, ...; choose another --format");
    }
    return symbol.name().substring(1);
  }
}
