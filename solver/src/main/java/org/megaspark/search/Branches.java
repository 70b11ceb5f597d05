package org.megaspark.search;

import java.util.List;
import org.megaspark.model.Valuation;
import org.megaspark.term.Op;
import org.megaspark.term.Term;

/**
 * Tells which way a seed goes through the formula: the truth of each open condition, and the side
 * of each disequality. Coverage cannot see that side, and no walk crosses from one to the other.
 */
final class Branches {
  /** A long {@code distinct} has too many pairs to compare them all. */
  private static final int NEIGHBOURS = 3;

  private final List<Term> conditions;
  private final List<Term> comparisons;

  Branches(Bench bench) {
    conditions =
        bench.formula().terms().stream()
            .filter(term -> term.sort().isBool() && !bench.ranges().of(term).isPoint())
            .toList();
    comparisons =
        bench.formula().terms().stream()
            .filter(term -> term.op() == Op.EQ || term.op() == Op.DISTINCT)
            .filter(term -> term.arg(0).sort().isInt())
            .toList();
  }

  /** A hash that is equal for seeds that go the same way. */
  long taken(Valuation valuation) {
    long hash = 0;
    for (Term condition : conditions) {
      hash = mix(hash, valuation.is(condition, true) ? 1 : 2);
    }
    for (Term comparison : comparisons) {
      List<Term> args = comparison.args();
      for (int i = 1; i < args.size(); i++) {
        for (int j = Math.max(0, i - NEIGHBOURS); j < i; j++) {
          hash = mix(hash, isBelow(valuation, args.get(j), args.get(i)) ? 1 : 2);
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

  private static long mix(long hash, int outcome) {
    long mixed = (hash + outcome) * 0x9E3779B97F4A7C15L;
    return mixed ^ mixed >>> 29;
  }
}
