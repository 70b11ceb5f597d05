package org.megaspark.seed;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.megaspark.bounds.Ranges;
import org.megaspark.coverage.Coverage;
import org.megaspark.model.Seed;
import org.megaspark.model.Valuation;
import org.megaspark.region.Interval;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.widen.Shuffle;

/** Random wishes that a seed does not grant: an atom flipped, or a variable moved. */
public final class RandomWishes {
  /** One in so many picks of a term that has never varied is kept: it may yet be able to. */
  private static final int UNVARIED_ODDS = 8;

  /** Twice those odds, so that wishes are usually found even where nothing has varied. */
  private static final int PICKS_PER_WISH = 2 * UNVARIED_ODDS;

  /** One wish in so many moves a bit-vector up or down, as all do for an Int. */
  private static final int STEP_ODDS = 3;

  private final SeedChecker checker;
  private final Ranges ranges;
  private final SplittableRandom random;
  private final Coverage coverage;
  private final List<Term> terms;

  public RandomWishes(
      SeedChecker checker, Ranges ranges, Coverage coverage, SplittableRandom random) {
    this.checker = checker;
    this.ranges = ranges;
    this.random = random;
    this.coverage = coverage;
    terms =
        checker.domain().analysis().formula().terms().stream()
            .filter(term -> isAtomOrVariable(term) && !ranges.of(term).isPoint())
            .toList();
  }

  /** Up to this many. Terms that have varied before are preferred: many of the others cannot. */
  public List<Wish> from(Seed seed, int count) {
    Valuation valuation = checker.evaluate(seed);
    Set<Wish> wishes = new LinkedHashSet<>();
    for (int tried = 0;
        wishes.size() < count && tried < PICKS_PER_WISH * count && !terms.isEmpty();
        tried++) {
      Term term = Shuffle.any(terms, random);
      if (valuation.isDefined(term)
          && (coverage.varied(term) || random.nextInt(UNVARIED_ODDS) == 0)) {
        wishes.add(other(term, valuation.number(term)));
      }
    }
    return List.copyOf(wishes);
  }

  private Wish other(Term term, BigInteger value) {
    if (term.sort().isBool()) {
      return Wish.is(term, value.signum() == 0);
    }
    Interval range = ranges.of(term);
    if (term.sort().isBitVector() && random.nextInt(STEP_ODDS) > 0) {
      int bit = random.nextInt(term.sort().width());
      BigInteger half = ONE.shiftLeft(term.sort().width() - 1);
      // Sums wrap at the ends, with a sign or without, so no walk gets there.
      BigInteger end =
          Shuffle.any(List.of(range.low(), range.high(), half, half.subtract(ONE)), random);
      return random.nextBoolean() && !end.equals(value)
          ? Wish.is(term, end)
          : new Wish.Bit(term, bit, !value.testBit(bit));
    }
    boolean up =
        value.compareTo(range.low()) <= 0
            || (value.compareTo(range.high()) < 0 && random.nextBoolean());
    return up
        ? new Wish.Value(term, value.add(ONE), null)
        : new Wish.Value(term, null, value.subtract(ONE));
  }

  private static boolean isAtomOrVariable(Term term) {
    return term.isVariable()
        || term.op() == Op.EQ
        || term.op() == Op.DISTINCT
        || term.op().isInequality()
        || term.op().ordersVectors();
  }
}
