package org.megaspark.cross;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.term.Terms;

/** Gives a term to each scalar symbol that no assertion mentions, since rows should vary it too. */
public final class EverySymbol {
  private EverySymbol() {}

  /** A formula with the same solutions, whose terms begin with those of the given one. */
  public static Formula in(Formula formula) {
    BitSet mentioned = new BitSet();
    formula.terms().stream()
        .mapToInt(formula::symbolOf)
        .filter(s -> s >= 0)
        .forEach(mentioned::set);
    List<Symbol> unused = new ArrayList<>();
    for (int number = 0; number < formula.symbols().size(); number++) {
      if (!mentioned.get(number) && !formula.symbols().get(number).sort().isTable()) {
        unused.add(formula.symbols().get(number));
      }
    }
    if (unused.isEmpty()) {
      return formula;
    }
    Terms terms = new Terms();
    List<Term> conjuncts = new ArrayList<>();
    conjuncts.add(formula.copiedTo(terms).get(formula.root().id()));
    unused.forEach(
        symbol -> conjuncts.add(terms.of(Op.EQ, terms.symbol(symbol), terms.symbol(symbol))));
    return Formula.of(formula.symbols(), terms.of(Op.AND, conjuncts));
  }
}
