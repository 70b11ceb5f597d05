package org.megaspark.coverage;

import java.util.BitSet;
import java.util.List;
import org.megaspark.term.Connective;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Term;

/**
 * A formula's atoms, and what its shape alone says cannot vary: terms without symbols, and Bool
 * terms that every solution gives one value, as it does a top-level conjunct.
 */
public final class Atoms {
  private final Formula formula;
  private final BitSet open = new BitSet();
  private final BitSet mustHold = new BitSet();
  private final BitSet mustFail = new BitSet();

  public Atoms(Formula formula) {
    this.formula = formula;
    List<Term> terms = formula.terms();
    for (Term term : terms) {
      boolean overSymbol = term.args().stream().anyMatch(arg -> open.get(arg.id()));
      open.set(term.id(), overSymbol || formula.symbolOf(term) >= 0);
    }
    mustHold.set(formula.root().id());
    for (int id = terms.size() - 1; id >= 0; id--) {
      forceArguments(terms.get(id));
    }
  }

  /** The Bool terms over symbols that are no connective: comparisons, variables and cells. */
  public List<Term> all() {
    return formula.terms().stream()
        .filter(
            term ->
                term.sort().isBool()
                    && open.get(term.id())
                    && Connective.of(term) == Connective.ATOM)
        .toList();
  }

  /** Whether the term has one value in all solutions, as far as the formula's shape tells. */
  public boolean isFixed(Term term) {
    return !open.get(term.id()) || mustHold.get(term.id()) || mustFail.get(term.id());
  }

  /** A percentage that no {@link Coverage} of solutions can pass. The true ceiling may be lower. */
  public double coverageBound() {
    long bits = 0;
    long free = 0;
    for (Term term : formula.terms()) {
      int width = Coverage.bits(term.sort());
      bits += width;
      free += isFixed(term) ? 0 : width;
    }
    return 100.0 * free / bits;
  }

  private void forceArguments(Term term) {
    boolean holds = mustHold.get(term.id());
    if (!holds && !mustFail.get(term.id())) {
      return;
    }
    BitSet same = holds ? mustHold : mustFail;
    Op op = term.op();
    if (op == Op.NOT) {
      (holds ? mustFail : mustHold).set(term.arg(0).id());
    } else if (op == Op.IMPLIES && !holds) {
      mustHold.set(term.arg(0).id());
      mustFail.set(term.arg(1).id());
    } else if (op == (holds ? Op.AND : Op.OR)) {
      term.args().forEach(arg -> same.set(arg.id()));
    }
  }
}
