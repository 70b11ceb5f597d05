package org.megaspark.seed;

import java.util.List;
import org.megaspark.bounds.Ranges;
import org.megaspark.model.Valuation;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Term;

/**
 * Tells which way a seed goes through the formula: the truth of each open condition, and the side
 * of each disequality. Coverage cannot see that side, and no walk crosses from one to the other.
 */
final class Branches {
  /**
   * A long {@code distinct} has too many pairs to compare them all. So many earlier arguments give
   * the whole order of up to four.
   */
  private static final int NEIGHBOURS = 3;

  private final List<Term> conditions;
  private final List<Term> comparisons;

  Branches(Formula formula, Ranges ranges) {
    conditions =
        formula.terms().stream()
            .filter(term -> term.sort().isBool() && !ranges.of(term).isPoint())
            .toList();
    comparisons =
        formula.terms().stream()
            .filter(term -> term.op() == Op.EQ || term.op() == Op.DISTINCT)
            .filter(term -> term.arg(0).sort().isIntLike() || term.arg(0).sort().isBitVector())
            .toList();
  }

  /** A hash that is equal for seeds that go the same way. */
  long taken(Valuation valuation) {
    long hash = 0;
    for (Term condition : conditions) {
      hash = Hashing.next(hash, valuation.is(condition, true) ? 1 : 2);
    }
    for (Term comparison : comparisons) {
      List<Term> args = comparison.args();
      for (int i = 1; i < args.size(); i++) {
        for (int j = Math.max(0, i - NEIGHBOURS); j < i; j++) {
          hash = Hashing.next(hash, isBelow(valuation, args.get(j), args.get(i)) ? 1 : 2);
        }
      }
    }
    return hash;
  }

  private static boolean isBelow(Valuation valuation, Term left, Term right) {
    return valuation.isDefined(left)
        && valuation.isDefined(right)
        && valuation.number(left).compareTo(valuation.number(right)) < 0;
  }
}
