package org.megaspark.cross;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.megaspark.term.Term;

/**
 * The cells that some solutions hit, and the values that they gave each bit of each term. Unlike in
 * the paper's metric, a term counts wherever it has a value, even if the formula is decided without
 * it. Two sightings merge by "or" of their {@link #masks}.
 */
public final class Sightings {
  private final Covergroup group;
  private final List<Term> scalars;
  private final long[] ones;
  private final long[] zeros;
  private final BitSet hit = new BitSet();
  private final long[] inBin;

  /** The cells that may not be hit yet are the first {@link #unhitCount}. */
  private final int[] unhit;

  private int unhitCount;

  public Sightings(Covergroup group) {
    this.group = group;
    List<Term> terms = group.formula().terms();
    scalars = terms.stream().filter(term -> !term.sort().isTable()).toList();
    ones = new long[terms.size()];
    zeros = new long[terms.size()];
    inBin = new long[group.bins().size()];
    unhit = IntStream.range(0, group.cells()).toArray();
    unhitCount = unhit.length;
  }

  public Covergroup group() {
    return group;
  }

  public void add(Evaluated rows) {
    group.sort(rows, inBin);
    for (int i = unhitCount - 1; i >= 0; i--) {
      int cell = unhit[i];
      if ((inBin[group.bin(cell, 0)] & inBin[group.bin(cell, 1)] & inBin[group.bin(cell, 2)])
          != 0) {
        hit.set(cell);
        unhit[i] = unhit[--unhitCount];
      }
    }
    for (Term term : scalars) {
      if (term.sort().isBool()) {
        ones[term.id()] |= rows.truth(term) == 0 ? 0 : 1;
        zeros[term.id()] |= (rows.defined(term) & ~rows.truth(term)) == 0 ? 0 : 1;
      } else if (varied(term) != -1) {
        show(term.id(), rows.lowBits(term), rows.defined(term));
      }
    }
  }

  public boolean isHit(int cell) {
    return hit.get(cell);
  }

  /** The bits of a term that some solution set. */
  public long ones(Term term) {
    return ones[term.id()];
  }

  /** The bits of a term that took both values. */
  public long varied(Term term) {
    return ones[term.id()] & zeros[term.id()];
  }

  /** Whether some solution gave the term a value. */
  public boolean wasDefined(Term term) {
    return (ones[term.id()] | zeros[term.id()]) != 0;
  }

  /** How many numbers {@link #masks} gives. */
  public int length() {
    return 2 * ones.length + group.cells() / Long.SIZE + 1;
  }

  public long[] masks() {
    long[] masks = Arrays.copyOf(ones, length());
    System.arraycopy(zeros, 0, masks, ones.length, zeros.length);
    long[] cells = hit.toLongArray();
    System.arraycopy(cells, 0, masks, 2 * ones.length, cells.length);
    return masks;
  }

  /** Adds the {@link #masks} of other solutions, under the same group. */
  public void merge(long[] masks) {
    for (int id = 0; id < ones.length; id++) {
      ones[id] |= masks[id];
      zeros[id] |= masks[ones.length + id];
    }
    hit.or(BitSet.valueOf(Arrays.copyOfRange(masks, 2 * ones.length, length())));
  }

  private void show(int id, long[] values, long rows) {
    long set = 0;
    long clear = 0;
    for (long rest = rows; rest != 0; rest &= rest - 1) {
      long value = values[Long.numberOfTrailingZeros(rest)];
      set |= value;
      clear |= ~value;
    }
    ones[id] |= set;
    zeros[id] |= clear;
  }
}
