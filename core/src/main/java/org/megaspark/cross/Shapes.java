package org.megaspark.cross;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.megaspark.coverage.Atoms;
import org.megaspark.random.SplitMix;
import org.megaspark.term.Term;

/**
 * Counts the kinds of rows as they come. A row's <i>path</i> is the truth of every atom and the
 * value of every small-domain symbol. Its <i>shape</i> is its path, and the sign and the number of
 * hexadecimal digits of every other Int or bit-vector variable, and every other constructor. Both
 * are told apart by 64-bit hashes.
 */
public final class Shapes {
  /** The kinds among the first {@code rows} rows. */
  public record Count(long rows, int paths, int shapes) {}

  /** The two sets then take up to 32 MB. */
  public static final int MOST_ROWS = 1_000_000;

  private static final double STEP_GROWTH = 1.15;
  private static final int DIGIT_BITS = 4;

  private final List<Term> atoms;
  private final List<Term> exact;
  private final List<Term> rounded;
  private final long[] hashes = new long[Long.SIZE];
  private final long[] paths = new long[Long.SIZE];
  private final HashCount distinctPaths = new HashCount();
  private final HashCount distinctShapes = new HashCount();
  private final List<Count> curve = new ArrayList<>();
  private long rows;

  public Shapes(Covergroup group) {
    Atoms all = new Atoms(group.formula());
    atoms = all.all().stream().filter(atom -> !all.isFixed(atom)).toList();
    exact =
        group.points().stream()
            .filter(point -> !point.term().sort().isBool() && !point.open())
            .map(Coverpoint::term)
            .toList();
    rounded =
        group.formula().terms().stream()
            .filter(term -> term.isVariable() && !exact.contains(term))
            .filter(
                term ->
                    term.sort().isInt() || term.sort().isBitVector() || term.sort().isEnumeration())
            .toList();
  }

  /** Rows past {@link #MOST_ROWS} are passed over. */
  public void add(Evaluated some) {
    if (rows >= MOST_ROWS) {
      return;
    }
    int lanes = Long.SIZE - Long.numberOfLeadingZeros(some.rows());
    Arrays.fill(hashes, 0);
    for (Term atom : atoms) {
      long truth = some.truth(atom);
      long key = SplitMix.at(0, atom.id());
      for (int row = 0; row < lanes; row++) {
        hashes[row] ^= key & -((truth >>> row) & 1);
      }
    }
    for (Term term : exact) {
      long[] values = some.lowBits(term);
      for (int row = 0; row < lanes; row++) {
        hashes[row] = SplitMix.at(hashes[row], values[row]);
      }
    }
    System.arraycopy(hashes, 0, paths, 0, lanes);
    for (Term term : rounded) {
      long[] values = some.lowBits(term);
      long beyond = some.wide(term) | ~some.defined(term);
      boolean named = term.sort().isEnumeration();
      for (int row = 0; row < lanes; row++) {
        long size = named ? values[row] : magnitude(values[row]);
        size = ((beyond >>> row) & 1) == 0 ? size : Long.MIN_VALUE;
        hashes[row] = SplitMix.at(hashes[row], size);
      }
    }
    for (long rest = some.rows(); rest != 0 && rows < MOST_ROWS; rest &= rest - 1) {
      count(Long.numberOfTrailingZeros(rest));
    }
  }

  /** Ends with all the rows counted; empty if there are none. */
  public List<Count> curve() {
    List<Count> all = new ArrayList<>(curve);
    if (rows > 0 && curve.get(curve.size() - 1).rows() < rows) {
      all.add(now());
    }
    return all;
  }

  private void count(int row) {
    distinctPaths.add(paths[row]);
    distinctShapes.add(hashes[row]);
    rows++;
    if (curve.isEmpty() || rows >= curve.get(curve.size() - 1).rows() * STEP_GROWTH) {
      curve.add(now());
    }
  }

  private Count now() {
    return new Count(rows, distinctPaths.size(), distinctShapes.size());
  }

  private static long magnitude(long value) {
    int bits = Long.SIZE - Long.numberOfLeadingZeros(value < 0 ? -value : value);
    return (long) Long.signum(value) * ((bits + DIGIT_BITS - 1) / DIGIT_BITS);
  }
}
