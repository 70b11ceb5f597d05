package org.megaspark.cross;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.megaspark.coverage.Atoms;
import org.megaspark.coverage.Coverage;
import org.megaspark.implicant.Ranges;
import org.megaspark.region.Interval;
import org.megaspark.term.Term;

/**
 * What is known of each cell and bit: that a solution shows it, that none can, or neither.
 * Invariant: only a proof makes a cell impossible or a bit constant.
 */
public final class Reachability {
  private final Sightings shown;
  private final BitSet impossible = new BitSet();
  private final long[] constant;

  /** Knows nothing yet. */
  public Reachability(Covergroup group) {
    shown = new Sightings(group);
    constant = new long[group.formula().terms().size()];
  }

  /** Knows what some rows show, and what the formula's shape, ranges and enumerations rule out. */
  public static Reachability of(Sightings rows, Ranges ranges) {
    Reachability known = new Reachability(rows.group());
    known.shown.merge(rows.masks());
    Atoms atoms = new Atoms(rows.group().formula());
    StatedValues stated = new StatedValues(rows.group().formula());
    for (Term term : rows.group().formula().terms()) {
      known.fix(term, atoms.isFixed(term) ? -1 : sharedBits(ranges.of(term)));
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
  public long constant(Term term) {
    return constant[term.id()] & ~shown.varied(term);
  }

  public long undecided(Term term) {
    return Coverage.countedBits(term.sort()) & ~shown.varied(term) & ~constant[term.id()];
  }

  public boolean isSettled() {
    return IntStream.range(0, shown.group().cells()).noneMatch(this::isUndecided)
        && shown.group().formula().terms().stream().allMatch(term -> undecided(term) == 0);
  }

  /** Records the proof that no solution hits a cell. */
  public void refute(int cell) {
    impossible.set(cell);
  }

  /** Records the proof that these bits cannot vary. */
  public void fix(Term term, long bits) {
    constant[term.id()] |= bits & Coverage.countedBits(term.sort());
  }

  /** All of it as plain numbers, to send elsewhere and {@link #merge}. */
  public long[] masks() {
    return LongStream.concat(
            LongStream.concat(Arrays.stream(shown.masks()), Arrays.stream(constant)),
            Arrays.stream(impossible.toLongArray()))
        .toArray();
  }

  public void merge(long[] masks) {
    shown.merge(masks);
    int at = shown.length();
    for (int id = 0; id < constant.length; id++) {
      constant[id] |= masks[at++];
    }
    impossible.or(BitSet.valueOf(Arrays.copyOfRange(masks, at, masks.length)));
  }

  private static long sharedBits(List<Long> values) {
    return ~values.stream().mapToLong(value -> value ^ values.get(0)).reduce(0, (a, b) -> a | b);
  }

  /** The bits above the highest one in which the ends differ; none if their signs do. */
  private static long sharedBits(Interval range) {
    BigInteger differing = range.low().xor(range.high());
    return differing.signum() < 0 || differing.bitLength() >= Long.SIZE
        ? 0
        : -1L << differing.bitLength();
  }
}
