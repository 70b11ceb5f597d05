package org.megaspark.coverage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megaspark.model.Valuation;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;

/**
 * The paper's wire coverage: the share of bits, over all terms of a formula, that took both values.
 * A Bool term has one bit and an Int term its low 64. As in the published metric, a term counts for
 * a row only if left-to-right evaluation reaches it. Two coverages merge by their bit masks.
 */
public final class Coverage {
  private final Formula formula;
  private final long[] ones;
  private final long[] zeros;
  private final long[] masks;
  private final boolean[] reached;

  public Coverage(Formula formula) {
    this.formula = formula;
    int size = formula.terms().size();
    ones = new long[size];
    zeros = new long[size];
    reached = new boolean[size];
    masks = formula.terms().stream().mapToLong(term -> countedBits(term.sort())).toArray();
  }

  /** The mask of the bits that count in a term of this sort. */
  public static long countedBits(Sort sort) {
    return switch (sort.kind()) {
      case BOOL -> 1;
      case INT -> -1;
      case ARRAY, FUNCTION -> 0;
    };
  }

  /** Adds a row, and returns how many bits showed a value for the first time. */
  public int add(Valuation valuation) {
    Arrays.fill(reached, false);
    reached[reached.length - 1] = true;
    List<Term> terms = formula.terms();
    int shown = 0;
    for (int id = reached.length - 1; id >= 0; id--) {
      if (reached[id]) {
        Term term = terms.get(id);
        reachArguments(term, valuation);
        if (valuation.isDefined(term)) {
          long bits = valuation.lowBits(term);
          shown += Long.bitCount(masks[id] & ((bits & ~ones[id]) | (~bits & ~zeros[id])));
          ones[id] |= bits & masks[id];
          zeros[id] |= ~bits & masks[id];
        }
      }
    }
    return shown;
  }

  /** The bit masks as plain numbers, to send elsewhere and {@link #merge}. */
  public long[] masks() {
    long[] both = Arrays.copyOf(ones, 2 * ones.length);
    System.arraycopy(zeros, 0, both, ones.length, zeros.length);
    return both;
  }

  /** Adds the {@link #masks} of other rows of the same formula. */
  public void merge(long[] both) {
    for (int id = 0; id < ones.length; id++) {
      ones[id] |= both[id];
      zeros[id] |= both[ones.length + id];
    }
  }

  /** The bits of a term that some row set. */
  public long ones(Term term) {
    return ones[term.id()];
  }

  /** The bits of a term that some row cleared. */
  public long zeros(Term term) {
    return zeros[term.id()];
  }

  /** Whether any bit of a term took both values. */
  public boolean varied(Term term) {
    return (ones(term) & zeros(term)) != 0;
  }

  public long coveredBits() {
    return IntStream.range(0, ones.length)
        .mapToLong(id -> Long.bitCount(ones[id] & zeros[id]))
        .sum();
  }

  public long totalBits() {
    return Arrays.stream(masks).map(Long::bitCount).sum();
  }

  public double percent() {
    return 100.0 * coveredBits() / totalBits();
  }

  private void reachArguments(Term term, Valuation valuation) {
    Op op = term.op();
    for (int i = 0; i < term.arity(); i++) {
      Term arg = term.arg(i);
      if (op == Op.ITE && i > 0 && !valuation.is(term.arg(0), i == 1)) {
        continue;
      }
      reached[arg.id()] = true;
      if ((op == Op.AND || op == Op.OR || op == Op.IMPLIES) && valuation.is(arg, op == Op.OR)) {
        return;
      }
    }
  }
}
