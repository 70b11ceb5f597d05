package org.megaspark.combine;

import java.util.Arrays;
import java.util.BitSet;
import org.megaspark.term.Formula;
import org.megaspark.term.Meaning;
import org.megaspark.term.Op;
import org.megaspark.term.Term;

/**
 * A formula's terms by id, with the way up from each: a change travels from symbols to assertions.
 */
final class TermGraph {
  private static final int[] NONE = {};

  final Term[] terms;
  final int[][] args;
  final Meaning.Quick[] quick;

  /** A parent is listed once for each time that it has the term as an argument. */
  final int[][] parents;

  /** For each symbol, the id of its term; -1 for a table, and for a symbol that no term has. */
  final int[] termOfSymbol;

  /**
   * The terms that no change may alter: the assertions, and all that decides where a table has its
   * cells or what it holds, so that rows stay canonical.
   */
  final BitSet pinned = new BitSet();

  /** The terms that are no constants. */
  final BitSet hasSymbol = new BitSet();

  TermGraph(Formula formula) {
    terms = formula.terms().toArray(Term[]::new);
    args = new int[terms.length][];
    quick =
        Arrays.stream(terms)
            .map(term -> term.op().meaning().quick().apply(term))
            .toArray(Meaning.Quick[]::new);
    termOfSymbol = new int[formula.symbols().size()];
    Arrays.fill(termOfSymbol, -1);
    int[] uses = new int[terms.length];
    for (Term term : terms) {
      int[] own = term.arity() == 0 ? NONE : new int[term.arity()];
      for (int i = 0; i < own.length; i++) {
        own[i] = term.arg(i).id();
        uses[own[i]]++;
        hasSymbol.set(term.id(), hasSymbol.get(term.id()) || hasSymbol.get(own[i]));
      }
      args[term.id()] = own;
      if (term.sort().isTable() || !term.key().isEmpty()) {
        term.args().forEach(arg -> pinned.set(arg.id()));
      } else if (term.op() == Op.SYMBOL) {
        termOfSymbol[formula.symbolOf(term)] = term.id();
        hasSymbol.set(term.id());
      }
    }
    parents = new int[terms.length][];
    Arrays.setAll(parents, id -> new int[uses[id]]);
    for (int id = terms.length - 1; id >= 0; id--) {
      for (int arg : args[id]) {
        parents[arg][--uses[arg]] = id;
      }
    }
    formula.conjuncts().forEach(assertion -> pinned.set(assertion.id()));
  }
}
