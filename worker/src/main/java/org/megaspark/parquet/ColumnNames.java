package org.megaspark.parquet;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.megaspark.term.Symbol;

/**
 * Names each symbol's column. It is the symbol's own name, unless that is empty or an earlier
 * symbol has it but for case, which Spark and DuckDB ignore. Then it gets the first free suffix of
 * {@code _2}, {@code _3} and so on.
 */
public final class ColumnNames {
  private ColumnNames() {}

  public static List<String> of(List<Symbol> symbols) {
    Set<String> declared = new HashSet<>();
    symbols.forEach(symbol -> declared.add(folded(symbol.name())));
    Set<String> taken = new HashSet<>(Set.of(""));
    List<String> names = new ArrayList<>();
    for (Symbol symbol : symbols) {
      String name = symbol.name();
      for (int suffix = 2; !taken.add(folded(name)); suffix++) {
        String candidate = symbol.name() + "_" + suffix;
        if (!declared.contains(folded(candidate))) {
          name = candidate;
        }
      }
      names.add(name);
    }
    return names;
  }

  private static String folded(String name) {
    return name.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
  }
}
