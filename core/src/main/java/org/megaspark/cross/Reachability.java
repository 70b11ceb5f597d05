package org.megaspark.cross;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.megaspark.bounds.Ranges;
import org.megaspark.coverage.Atoms;
import org.megaspark.coverage.Coverage;
import org.megaspark.coverage.TermBits;
import org.megaspark.region.Interval;
import org.megaspark.term.Term;
import org.megaspark.value.Numbers;

/**
 * What is known of each cell and bit: that a solution shows it, that none can, or neither.
 * Invariant: only a proof makes a cell impossible or a bit constant.
 */
public final class Reachability {
  private final Sightings shown;
  private final BitSet impossible = new BitSet();
  private final TermBits constant;

  /** Knows nothing yet. */
  public Reachability(Covergroup group) {
    shown = new Sightings(group);
    constant = new TermBits(group.formula());
  }

  /** Knows what some rows show, and what the formula's shape, ranges and enumerations rule out. */
  public static Reachability of(Sightings rows, Ranges ranges) {
    Reachability known = new Reachability(rows.group());
    known.shown.merge(rows.masks());
    Atoms atoms = new Atoms(rows.group().formula());
    StatedValues stated = new StatedValues(rows.group().formula());
    for (Term term : rows.group().formula().terms()) {
      known.fix(
          term,
          atoms.isFixed(term) ? Coverage.countedBits(term.sort()) : sharedBits(ranges.of(term)));
      stated.of(term).ifPresent(values -> known.fix(term, sharedBits(values)));
    }
    return known;
  }

  /** What rows and the solver's models have shown; a prover adds to it. */
  public Sightings shown() {
    return shown;
  }

  public boolean isImpossible(int cell) {
    return impossible.get(cell);
  }

  public boolean isUndecided(int cell) {
    return !shown.isHit(cell) && !impossible.get(cell);
  }

  /** The bits of a term that have one value in all solutions. */
  public BigInteger constant(Term term) {
    return constant.of(term).andNot(shown.varied(term));
  }

  public BigInteger undecided(Term term) {
    return Coverage.countedBits(term.sort()).andNot(shown.varied(term)).andNot(constant.of(term));
  }

  public boolean isSettled() {
    return IntStream.range(0, shown.group().cells()).noneMatch(this::isUndecided)
        && shown.group().formula().terms().stream().allMatch(term -> undecided(term).signum() == 0);
  }

  /** Records the proof that no solution hits a cell. */
  public void refute(int cell) {
    impossible.set(cell);
  }

  /** Records the proof that these bits cannot vary. */
  public void fix(Term term, BigInteger bits) {
    constant.add(term, bits);
  }

  /** All of it as plain numbers, to send elsewhere and {@link #merge}. */
  public long[] masks() {
    return LongStream.concat(
            LongStream.concat(Arrays.stream(shown.masks()), Arrays.stream(constant.toLongs())),
            Arrays.stream(impossible.toLongArray()))
        .toArray();
  }

  public void merge(long[] masks) {
    shown.merge(masks);
    constant.merge(masks, shown.length());
    int at = shown.length() + constant.length();
    impossible.or(BitSet.valueOf(Arrays.copyOfRange(masks, at, masks.length)));
  }

  private static BigInteger sharedBits(List<Long> values) {
    return BigInteger.valueOf(
        ~values.stream().mapToLong(value -> value ^ values.get(0)).reduce(0, (a, b) -> a | b));
  }

  /** The bits above the highest one in which the ends differ; none if their signs do. */
  private static BigInteger sharedBits(Interval range) {
    BigInteger differing = range.low().xor(range.high());
    return differing.signum() < 0 ? BigInteger.ZERO : Numbers.mask(differing.bitLength()).not();
  }
}
