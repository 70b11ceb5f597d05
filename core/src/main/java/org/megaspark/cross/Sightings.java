package org.megaspark.cross;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.megaspark.coverage.Coverage;
import org.megaspark.term.Term;

/**
 * The cells that some solutions hit, and the values that they gave each bit of each term. Unlike in
 * the paper's metric, a term counts wherever it has a value, even if the formula is decided without
 * it. Two sightings merge by "or" of their {@link #masks}.
 */
public final class Sightings {
  private final Covergroup group;
  private final List<Term> scalars;
  private final Coverage bits;
  private final BitSet hit = new BitSet();
  private final long[] inBin;

  /** The cells that may not be hit yet are the first {@link #unhitCount}. */
  private final int[] unhit;

  private int unhitCount;

  public Sightings(Covergroup group) {
    this.group = group;
    List<Term> terms = group.formula().terms();
    scalars = terms.stream().filter(term -> Coverage.bits(term.sort()) > 0).toList();
    bits = new Coverage(group.formula());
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
      if (!bits.covers(term)) {
        show(term, rows);
      }
    }
  }

  public boolean isHit(int cell) {
    return hit.get(cell);
  }

  /** The bits of a term that some solution set, as a natural number. */
  public BigInteger ones(Term term) {
    return bits.seen(term, true);
  }

  /** The bits of a term that took both values. */
  public BigInteger varied(Term term) {
    return ones(term).and(bits.seen(term, false));
  }

  /** Whether some solution gave a term that has bits a value. */
  public boolean wasDefined(Term term) {
    return (bits.ones(term) | bits.zeros(term)) != 0;
  }

  /** How many numbers {@link #masks} gives. */
  public int length() {
    return bits.length() + group.cells() / Long.SIZE + 1;
  }

  public long[] masks() {
    long[] masks = Arrays.copyOf(bits.masks(), length());
    long[] cells = hit.toLongArray();
    System.arraycopy(cells, 0, masks, bits.length(), cells.length);
    return masks;
  }

  /** Adds the {@link #masks} of other solutions, under the same group. */
  public void merge(long[] masks) {
    bits.merge(masks);
    hit.or(BitSet.valueOf(Arrays.copyOfRange(masks, bits.length(), length())));
  }

  private void show(Term term, Evaluated rows) {
    if (term.sort().isBool()) {
      bits.show(term, rows.truth(term), rows.defined(term) & ~rows.truth(term));
    } else if (term.sort().width() > Long.SIZE) {
      bits.show(term, rows.numbers(term), rows.defined(term));
    } else {
      bits.show(term, rows.lowBits(term), rows.defined(term));
    }
  }
}
