package org.megaspark.seed;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.megaspark.bounds.Ranges;
import org.megaspark.coverage.Coverage;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.region.Interval;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.term.Wiring;
import org.megaspark.value.Numbers;
import org.megaspark.widen.Shuffle;
import org.megaspark.work.Effort;

/**
 * What no seed has shown yet, as wishes: an atom's other value, a sign, a higher bit. A term counts
 * only where evaluation reaches it, so each wish carries the conditions of a path to its term.
 */
public final class Gaps {
  /** A wish can fail for its company, so it gets a few tries; but many gaps can never be closed. */
  private static final int MOST_TRIES = 3;

  /** A pass takes one gap of each term. This many give a term's first two gaps all their tries. */
  private static final int MOST_PASSES = 2 * MOST_TRIES;

  /** With fewer unseen magnitudes than this, going up one by one is as quick as halving. */
  private static final int LEAST_LEAP = 4;

  private static final int SIGN = Long.SIZE - 1;

  private final FormulaAnalysis analysis;
  private final Ranges ranges;
  private final Effort effort;
  private final Coverage coverage;
  private final PathConditions paths;
  private final List<Term> terms;
  private final Map<Wish, Integer> tries = new HashMap<>();
  private final Set<Wish> impossible = new HashSet<>();
  private int cursor;
  private int pass;

  /** The bits that were covered when this pass began. */
  private long covered;

  public Gaps(
      FormulaAnalysis analysis,
      Ranges ranges,
      Coverage coverage,
      Effort effort,
      SplittableRandom random) {
    this.analysis = analysis;
    this.ranges = ranges;
    this.effort = effort;
    this.coverage = coverage;
    paths = new PathConditions(analysis.formula(), ranges);
    terms =
        Shuffle.of(
            analysis.formula().terms().stream().filter(this::isWorthAsking).toList(), random);
    terms.sort(Comparator.comparing(term -> term.op() != Op.SYMBOL));
  }

  /** Whether some gap has not been asked for yet. */
  public boolean hasUntried() {
    return pass == 0;
  }

  /** Up to this many wishes, each for another term. None once every gap has had its tries. */
  public List<Wish> next(int count) {
    List<Wish> wishes = new ArrayList<>();
    for (int seen = 0; wishes.size() < count && seen < terms.size() && pass < MOST_PASSES; seen++) {
      Term term = terms.get(cursor);
      gaps(term)
          .map(gap -> paths.to(term, gap))
          .filter(wish -> !impossible.contains(wish) && tries.getOrDefault(wish, 0) < MOST_TRIES)
          .findFirst()
          .ifPresent(wishes::add);
      effort.add(1);
      cursor = (cursor + 1) % terms.size();
      if (cursor == 0) {
        endPass();
      }
    }
    pass += terms.isEmpty() ? 1 : 0;
    wishes.forEach(wish -> tries.merge(wish, 1, Integer::sum));
    return wishes;
  }

  /** Takes note that no model grants a wish. */
  public void refute(Wish wish) {
    impossible.add(wish);
  }

  /** An answer may show one bit of a vector, so there a pass that has gained is not counted. */
  private void endPass() {
    long before = covered;
    covered = analysis.hasVectors() ? coverage.coveredBits() : 0;
    pass += pass > 0 && covered > before ? 0 : 1;
  }

  /** A multiple, a negation or a rewiring shows nothing that its argument does not. */
  private boolean isWorthAsking(Term term) {
    boolean follows =
        term.op() == Op.NOT
            || term.op() == Op.NEG
            || term.op() == Op.BV_NOT
            || (Wiring.isFixed(term.op()) && term.op() != Op.EXTRACT)
            || (term.op() == Op.MUL && analysis.variableFactors(term).size() < 2);
    return Coverage.bits(term.sort()) > 0
        && !follows
        && term.op() != Op.TRUE
        && term.op() != Op.FALSE
        && !ranges.of(term).isPoint();
  }

  private Stream<Wish> gaps(Term term) {
    long ones = coverage.ones(term);
    long zeros = coverage.zeros(term);
    if (term.sort().isBool()) {
      return Stream.of(true, false)
          .filter(value -> (value ? ones : zeros) == 0)
          .map(value -> Wish.is(term, value));
    } else if (term.sort().isBitVector()) {
      return vectorGaps(term);
    } else if ((ones & zeros) == -1) {
      return Stream.empty();
    }
    Interval range = ranges.of(term);
    List<Wish> gaps = new ArrayList<>();
    if (ones >= 0 && range.low().signum() < 0) {
      gaps.add(new Wish.Value(term, null, ONE.negate()));
    }
    if (zeros >= 0 && range.high().signum() >= 0) {
      gaps.add(new Wish.Value(term, ZERO, null));
    }
    if ((ones & zeros) >= 0) {
      farther(term, range, ones < 0 ? zeros : ones, ones < 0, gaps);
    }
    addHoles(term, range, gaps);
    return gaps.stream();
  }

  /** Asks for each bit of an Int, below the magnitude seen, that has kept one value. */
  private void addHoles(Term term, Interval range, List<Wish> gaps) {
    long ones = coverage.ones(term);
    long zeros = coverage.zeros(term);
    boolean hasNoMagnitude =
        (ones == 0 && (zeros == 0 || zeros == -1)) || (ones == -1 && zeros == 0);
    if (hasNoMagnitude || (pass == 0 && !range.size().equals(TWO))) {
      return;
    }
    long holes =
        ~(ones & zeros)
            & (Long.highestOneBit((ones < 0 && zeros >= 0 ? zeros : ones) & Long.MAX_VALUE) * 2 - 1)
            & Long.MAX_VALUE;
    for (int bit = SIGN - 1; bit >= 0; bit--) {
      if ((holes >> bit & 1) != 0) {
        boolean set = (ones >> bit & 1) == 0;
        BigInteger weight = ONE.shiftLeft(bit);
        boolean top = range.low().signum() >= 0 && holes >> bit == 1 && !set && ones >> bit == 1;
        gaps.add(
            top ? new Wish.Value(term, null, weight.subtract(ONE)) : new Wish.Bit(term, bit, set));
      }
    }
  }

  /** Any change of the bits that have kept one value. One refutation then settles them all. */
  private Stream<Wish> vectorGaps(Term term) {
    BigInteger ones = coverage.seen(term, true);
    BigInteger zeros = coverage.seen(term, false);
    if (ones.signum() == 0 && zeros.signum() == 0) {
      return Stream.of(new Wish.Masked(term, ZERO, ZERO));
    }
    Interval range = ranges.of(term);
    BigInteger kept =
        Numbers.mask(range.low().xor(range.high()).bitLength()).andNot(ones.and(zeros));
    return kept.signum() == 0
        ? Stream.empty()
        : Stream.of(new Wish.Not(new Wish.Masked(term, kept, ones.and(kept))));
  }

  /** Asks for a magnitude past all that were seen: first far past, then just past. */
  private static void farther(
      Term term, Interval range, long seen, boolean negative, List<Wish> gaps) {
    int next = Long.SIZE - Long.numberOfLeadingZeros(seen & Long.MAX_VALUE);
    int most =
        Math.min(
                SIGN,
                (negative ? range.low().min(ONE.negate()) : range.high().max(ZERO)).bitLength())
            - 1;
    for (int bit :
        next > most
            ? List.<Integer>of()
            : next + LEAST_LEAP > most ? List.of(next) : List.of((next + most + 1) / 2, next)) {
      gaps.add(
          negative
              ? new Wish.Value(term, null, ONE.shiftLeft(bit).not())
              : new Wish.Value(term, ONE.shiftLeft(bit), null));
    }
  }
}
