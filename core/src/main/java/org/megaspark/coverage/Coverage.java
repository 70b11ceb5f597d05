package org.megaspark.coverage;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megaspark.model.Valuation;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;
import org.megaspark.value.Numbers;

/**
 * The paper's wire coverage: the share of bits, over all terms of a formula, that took both values.
 * A Bool term has one bit, an Int term its low 64, and a bit-vector its width. As in the published
 * metric, a term counts for a row only if left-to-right evaluation reaches it. Two coverages merge
 * by their bit masks.
 *
 * <p>Bits are kept in words: first the lowest of each term by id, and then the others of the wide
 * bit-vectors.
 */
public final class Coverage {
  private final Formula formula;
  private final long[] ones;
  private final long[] zeros;
  private final long[] masks;
  private final boolean[] reached;

  /** By id, where a term's second word is; the next term's start ends its words. */
  private final int[] higher;

  public Coverage(Formula formula) {
    this.formula = formula;
    int size = formula.terms().size();
    reached = new boolean[size];
    higher = new int[size + 1];
    higher[0] = size;
    formula
        .terms()
        .forEach(term -> higher[term.id() + 1] = higher[term.id()] + words(term.sort()) - 1);
    ones = new long[higher[size]];
    zeros = new long[ones.length];
    masks = new long[ones.length];
    for (Term term : formula.terms()) {
      for (int word = 0; word < words(term.sort()); word++) {
        int bits = Math.min(Long.SIZE, bits(term.sort()) - word * Long.SIZE);
        masks[place(term, word)] = bits == 0 ? 0 : -1L >>> -bits;
      }
    }
  }

  /** How many bits count in a term of this sort. */
  public static int bits(Sort sort) {
    return switch (sort.kind()) {
      case BOOL -> 1;
      case INT -> Long.SIZE;
      case BIT_VECTOR -> sort.width();
      case ARRAY, FUNCTION -> 0;
    };
  }

  /** The mask of those among the low 64. */
  public static long countedBits(Sort sort) {
    return Numbers.mask(Math.min(Long.SIZE, bits(sort))).longValue();
  }

  /** How many words a term of this sort has: one at least. */
  public static int words(Sort sort) {
    return Math.max(1, (bits(sort) + Long.SIZE - 1) / Long.SIZE);
  }

  /**
   * Where one word of a term's ones is in the {@link #masks}. Its zeros are half their length
   * further.
   */
  public int place(Term term, int word) {
    return word == 0 ? term.id() : higher[term.id()] + word - 1;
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
          shown += show(id, valuation.lowBits(term));
          for (int at = higher[id]; at < higher[id + 1]; at++) {
            shown +=
                show(
                    at,
                    valuation
                        .number(term)
                        .shiftRight(Long.SIZE * (1 + at - higher[id]))
                        .longValue());
          }
        }
      }
    }
    return shown;
  }

  private int show(int at, long bits) {
    int shown = Long.bitCount(masks[at] & ((bits & ~ones[at]) | (~bits & ~zeros[at])));
    ones[at] |= bits & masks[at];
    zeros[at] |= ~bits & masks[at];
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
    for (int at = 0; at < ones.length; at++) {
      ones[at] |= both[at] & masks[at];
      zeros[at] |= both[ones.length + at] & masks[at];
    }
  }

  /** The same for the masks of a formula whose terms are the first of this one's. */
  public void mergeFirstTerms(Formula part, long[] both) {
    Coverage layout = new Coverage(part);
    for (Term term : part.terms()) {
      for (int word = 0; word < words(term.sort()); word++) {
        ones[place(term, word)] |= both[layout.place(term, word)];
        zeros[place(term, word)] |= both[both.length / 2 + layout.place(term, word)];
      }
    }
  }

  /** Those of a term's low 64 bits that some row set. */
  public long ones(Term term) {
    return ones[term.id()];
  }

  /** Those of a term's low 64 bits that some row cleared. */
  public long zeros(Term term) {
    return zeros[term.id()];
  }

  /** All bits of a term in which some row had this value, as a natural number. */
  public BigInteger seen(Term term, boolean value) {
    BigInteger bits = ZERO;
    for (int word = words(term.sort()) - 1; word >= 0; word--) {
      bits =
          bits.shiftLeft(Long.SIZE).or(Numbers.unsigned((value ? ones : zeros)[place(term, word)]));
    }
    return bits;
  }

  /** Whether any bit of a term took both values. */
  public boolean varied(Term term) {
    boolean varied = (ones(term) & zeros(term)) != 0;
    for (int at = higher[term.id()]; at < higher[term.id() + 1]; at++) {
      varied |= (ones[at] & zeros[at]) != 0;
    }
    return varied;
  }

  public long coveredBits() {
    return IntStream.range(0, ones.length)
        .mapToLong(at -> Long.bitCount(ones[at] & zeros[at]))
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
