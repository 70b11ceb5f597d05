package org.megaspark.coverage;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.megaspark.model.Valuation;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;
import org.megaspark.value.Numbers;

/**
 * The paper's wire coverage: the share of bits, over all terms of a formula, that took both values.
 * A Bool term has one bit, an Int term its low 64, a bit-vector its width, and any other none. As
 * in the published metric, a term counts for a row only if left-to-right evaluation reaches it. Two
 * coverages merge by their bit masks.
 */
public final class Coverage {
  private final Formula formula;
  private final TermBits ones;
  private final TermBits zeros;
  private final boolean[] reached;

  public Coverage(Formula formula) {
    this.formula = formula;
    reached = new boolean[formula.terms().size()];
    ones = new TermBits(formula);
    zeros = new TermBits(ones);
  }

  /** How many bits count in a term of this sort. */
  public static int bits(Sort sort) {
    return switch (sort.kind()) {
      case BOOL -> 1;
      case INT -> Long.SIZE;
      case BIT_VECTOR -> sort.width();
      case ENUMERATION, DECLARED, REAL, ARRAY, FUNCTION -> 0;
    };
  }

  /** The mask of those. */
  public static BigInteger countedBits(Sort sort) {
    return Numbers.mask(bits(sort));
  }

  /** How many words a term of this sort has: one at least. */
  public static int words(Sort sort) {
    return Math.max(1, (bits(sort) + Long.SIZE - 1) / Long.SIZE);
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
        shown += valuation.isDefined(term) ? show(term, valuation) : 0;
      }
    }
    return shown;
  }

  /** Adds a Bool term's values in some rows, given as the masks of the true and the false ones. */
  public void show(Term term, long whereTrue, long whereFalse) {
    ones.add(term, whereTrue == 0 ? 0 : 1);
    zeros.add(term, whereFalse == 0 ? 0 : 1);
  }

  /** Adds the values of a term of one word, in the rows that the mask has. */
  public void show(Term term, long[] values, long rows) {
    long set = 0;
    long clear = 0;
    for (long rest = rows; rest != 0; rest &= rest - 1) {
      long value = values[Long.numberOfTrailingZeros(rest)];
      set |= value;
      clear |= ~value;
    }
    ones.add(term, set);
    zeros.add(term, clear);
  }

  /** The same for a term of more words. */
  public void show(Term term, BigInteger[] values, long rows) {
    BigInteger inAny = ZERO;
    BigInteger inAll = ZERO.not();
    for (long rest = rows; rest != 0; rest &= rest - 1) {
      BigInteger value = values[Long.numberOfTrailingZeros(rest)];
      inAny = inAny.or(value);
      inAll = inAll.and(value);
    }
    ones.add(term, inAny);
    zeros.add(term, inAll.not());
  }

  /** The bit masks as plain numbers, to send elsewhere and {@link #merge}. */
  public long[] masks() {
    return LongStream.concat(Arrays.stream(ones.toLongs()), Arrays.stream(zeros.toLongs()))
        .toArray();
  }

  /** How many those are. */
  public int length() {
    return 2 * ones.length();
  }

  /** Adds the {@link #masks} of other rows of the same formula. More numbers may follow them. */
  public void merge(long[] both) {
    ones.merge(both, 0);
    zeros.merge(both, ones.length());
  }

  /** The same for the masks of a formula whose terms are the first of this one's. */
  public void mergeFirstTerms(Formula part, long[] both) {
    Coverage shown = new Coverage(part);
    shown.merge(both);
    for (Term term : part.terms()) {
      ones.add(term, shown.seen(term, true));
      zeros.add(term, shown.seen(term, false));
    }
  }

  /** Those of a term's low 64 bits that some row set. */
  public long ones(Term term) {
    return ones.low(term);
  }

  /** Those of a term's low 64 bits that some row cleared. */
  public long zeros(Term term) {
    return zeros.low(term);
  }

  /** All bits of a term in which some row had this value, as a natural number. */
  public BigInteger seen(Term term, boolean value) {
    return (value ? ones : zeros).of(term);
  }

  /** Whether any bit of a term took both values. */
  public boolean varied(Term term) {
    return ones.common(zeros, term) > 0;
  }

  /** Whether each did. */
  public boolean covers(Term term) {
    return ones.common(zeros, term) == bits(term.sort());
  }

  public long coveredBits() {
    return formula.terms().stream().mapToLong(term -> ones.common(zeros, term)).sum();
  }

  public long totalBits() {
    return ones.capacity();
  }

  public double percent() {
    return 100.0 * coveredBits() / totalBits();
  }

  private int show(Term term, Valuation valuation) {
    if (term.sort().width() > Long.SIZE) {
      BigInteger value = valuation.number(term);
      return ones.add(term, value) + zeros.add(term, value.not());
    }
    long value = valuation.lowBits(term);
    return ones.add(term, value) + zeros.add(term, ~value);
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
