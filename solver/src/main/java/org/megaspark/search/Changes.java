package org.megaspark.search;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.megaspark.coverage.Coverage;
import org.megaspark.model.Seed;
import org.megaspark.model.Valuation;
import org.megaspark.region.Interval;
import org.megaspark.seed.Wish;
import org.megaspark.term.Op;
import org.megaspark.term.Term;

/** Random wishes that a seed does not grant: an atom flipped, or a variable moved. */
final class Changes {
  private final Bench bench;
  private final Coverage coverage;
  private final List<Term> terms;

  Changes(Bench bench, Coverage coverage) {
    this.bench = bench;
    this.coverage = coverage;
    terms =
        bench.formula().terms().stream()
            .filter(term -> isAtomOrVariable(term) && !bench.ranges().of(term).isPoint())
            .toList();
  }

  /** Up to this many. Terms that have varied before are preferred: many of the others cannot. */
  List<Wish> from(Seed seed, int count) {
    Valuation valuation = bench.at(seed);
    Set<Wish> wishes = new LinkedHashSet<>();
    for (int tried = 0; wishes.size() < count && tried < 16 * count && !terms.isEmpty(); tried++) {
      Term term = bench.anyOf(terms);
      if (valuation.isDefined(term) && (coverage.varied(term) || bench.random().nextInt(8) == 0)) {
        wishes.add(other(term, valuation.number(term)));
      }
    }
    return List.copyOf(wishes);
  }

  private Wish other(Term term, BigInteger value) {
    if (term.sort().isBool()) {
      return Wish.is(term, value.signum() == 0);
    }
    Interval range = bench.ranges().of(term);
    boolean up =
        value.compareTo(range.low()) <= 0
            || (value.compareTo(range.high()) < 0 && bench.random().nextBoolean());
    return up
        ? new Wish.Value(term, value.add(ONE), null)
        : new Wish.Value(term, null, value.subtract(ONE));
  }

  private static boolean isAtomOrVariable(Term term) {
    return term.isVariable()
        || term.op() == Op.EQ
        || term.op() == Op.DISTINCT
        || term.op().isInequality();
  }
}
