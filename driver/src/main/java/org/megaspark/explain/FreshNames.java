package org.megaspark.explain;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.megaspark.term.Symbol;

/** Names for what a region adds to a formula's symbols. None is the name of a symbol. */
final class FreshNames {
  private final Set<String> taken;

  FreshNames(List<Symbol> symbols) {
    taken = symbols.stream().map(Symbol::name).collect(Collectors.toSet());
  }

  /** Different stems of letters, or different numbers, give different names. */
  String of(String stem, int number) {
    StringBuilder name = new StringBuilder(stem).append(number);
    while (taken.contains(name.toString())) {
      name.append('_');
    }
    return name.toString();
  }
}
