package org.megaspark.recast;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Term;

/**
 * Gives each Real symbol the power of the grid's denominator that it needs. A product of two values
 * on a grid is seldom on that grid, so a symbol that an assertion sets equal to one gets the
 * square.
 */
final class Powers {
  /** Past this, no column of 64 bits would hold a grid worth having. */
  private static final int MOST = 8;

  /** A definition may rest on one that comes later, so they are read so many times. */
  private static final int PASSES = 4;

  private final Formula formula;
  private final int[] ofSymbols;
  private final int[] ofTerms;

  private Powers(Formula formula) {
    this.formula = formula;
    ofSymbols = new int[formula.symbols().size()];
    ofTerms = new int[formula.terms().size()];
    Arrays.fill(ofSymbols, 1);
  }

  /** By symbol; 1 for all but such Reals. */
  static List<Integer> of(FormulaAnalysis analysis) {
    Powers powers = new Powers(analysis.formula());
    List<Term> equations =
        analysis.formula().conjuncts().stream()
            .filter(term -> term.op() == Op.EQ && term.arg(0).sort().isReal())
            .toList();
    for (int pass = 0; pass < PASSES && analysis.isNonlinear(); pass++) {
      analysis.formula().terms().forEach(powers::measure);
      for (Term equation : equations) {
        powers.raise(equation.arg(0), equation.arg(1));
        powers.raise(equation.arg(1), equation.arg(0));
      }
    }
    return Arrays.stream(powers.ofSymbols).boxed().toList();
  }

  private void measure(Term term) {
    IntStream args = term.args().stream().mapToInt(arg -> ofTerms[arg.id()]);
    int power;
    if (!term.sort().isReal()) {
      power = 0;
    } else if (term.isVariable()) {
      power = term.op() == Op.SYMBOL ? ofSymbols[formula.symbolOf(term)] : 1;
    } else {
      power = term.op() == Op.REAL_MUL ? args.sum() : args.max().orElse(0);
    }
    ofTerms[term.id()] = Math.min(MOST + 1, power);
  }

  /** A dividend is the product of the divisor and the quotient. */
  private void raise(Term side, Term other) {
    if (side.op() == Op.REAL_DIV) {
      raise(side.arg(0), ofTerms[side.arg(1).id()] + ofTerms[other.id()]);
    } else if (side.op() == Op.SYMBOL && !mentions(other, side)) {
      raise(side, ofTerms[other.id()]);
    }
  }

  private void raise(Term term, int power) {
    if (term.op() == Op.SYMBOL && power <= MOST) {
      int symbol = formula.symbolOf(term);
      ofSymbols[symbol] = Math.max(ofSymbols[symbol], power);
    }
  }

  private static boolean mentions(Term term, Term symbol) {
    Set<Term> met = new HashSet<>();
    for (Deque<Term> open = new ArrayDeque<>(List.of(term)); !open.isEmpty(); ) {
      Term next = open.pop();
      if (next.id() >= symbol.id() && met.add(next)) {
        open.addAll(next.args());
      }
    }
    return met.contains(symbol);
  }
}
