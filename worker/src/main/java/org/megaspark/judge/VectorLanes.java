package org.megaspark.judge;

import static org.megaspark.judge.Words.LANES;

import java.math.BigInteger;
import org.megaspark.term.Term;

/**
 * The loops for bit-vectors of up to 64 bits. Such a term's {@link Words} hold its unsigned number,
 * so only their low halves are written, and they compare as those of an Int do. No lane is lost:
 * each form returns that empty mask.
 */
final class VectorLanes {
  /** An operator on one lane, given the first operand's width. A lone operand is both. */
  @FunctionalInterface
  interface Operation {
    long of(long first, long second, int width);
  }

  /** The same for one that gives a Bool. */
  @FunctionalInterface
  interface Test {
    boolean holds(long first, long second, int width);
  }

  /** Combines an operand into the results so far, in a loop that the JIT vectorises. */
  @FunctionalInterface
  interface Step {
    void apply(long[] out, long[] in);
  }

  private final LaneValues values;

  VectorLanes(LaneValues values) {
    this.values = values;
  }

  static void and(long[] out, long[] in) {
    for (int i = 0; i < LANES; i++) {
      out[i] &= in[i];
    }
  }

  static void or(long[] out, long[] in) {
    for (int i = 0; i < LANES; i++) {
      out[i] |= in[i];
    }
  }

  static void xor(long[] out, long[] in) {
    for (int i = 0; i < LANES; i++) {
      out[i] ^= in[i];
    }
  }

  static void add(long[] out, long[] in) {
    for (int i = 0; i < LANES; i++) {
      out[i] += in[i];
    }
  }

  static void subtract(long[] out, long[] in) {
    for (int i = 0; i < LANES; i++) {
      out[i] -= in[i];
    }
  }

  static void multiply(long[] out, long[] in) {
    for (int i = 0; i < LANES; i++) {
      out[i] *= in[i];
    }
  }

  /** Combines the arguments from the left. */
  long fold(Term term, Step step) {
    return cut(term, folded(term, step), 0, 0);
  }

  /** The same, and then inverts the result. */
  long foldInverted(Term term, Step step) {
    return cut(term, folded(term, step), 0, -1);
  }

  /** The argument's bits from this one up, as many as the term has; zeros past its own. */
  long slice(Term term, int lowest) {
    return cut(term, low(term.arg(0)), lowest, 0);
  }

  long concatenate(Term term) {
    long[] out = low(term);
    System.arraycopy(low(term.arg(0)), 0, out, 0, LANES);
    for (int arg = 1; arg < term.arity(); arg++) {
      long[] in = low(term.arg(arg));
      int width = term.arg(arg).sort().width();
      for (int i = 0; i < LANES; i++) {
        out[i] = (out[i] << width) | in[i];
      }
    }
    return 0;
  }

  long repeat(Term term) {
    long copies =
        Long.divideUnsigned(Bits.mask(term.sort().width()), Bits.mask(operandWidth(term)));
    return map(term, (a, b, width) -> a * copies);
  }

  /** Rotates by the term's index. */
  long rotate(Term term, Operation rotation) {
    long by = term.indices().get(0).mod(BigInteger.valueOf(operandWidth(term))).longValue();
    return map(term, (a, b, width) -> rotation.of(a, by, width));
  }

  long map(Term term, Operation operation) {
    long[] first = low(term.arg(0));
    long[] second = low(term.arg(term.arity() - 1));
    long[] out = low(term);
    int width = operandWidth(term);
    long mask = Bits.mask(term.sort().width());
    for (int i = 0; i < LANES; i++) {
      out[i] = operation.of(first[i], second[i], width) & mask;
    }
    return 0;
  }

  long test(Term term, Test test) {
    long[] first = low(term.arg(0));
    long[] second = low(term.arg(term.arity() - 1));
    int width = operandWidth(term);
    long truth = 0;
    for (int i = 0; i < LANES; i++) {
      truth |= (test.holds(first[i], second[i], width) ? 1L : 0) << i;
    }
    return values.set(term, truth);
  }

  /** The argument as an Int, in two's complement. */
  long signed(Term term) {
    long[] in = low(term.arg(0));
    for (int i = 0; i < LANES; i++) {
      values.words(term).set(i, Bits.signed(in[i], operandWidth(term)));
    }
    return 0;
  }

  private long[] folded(Term term, Step step) {
    long[] out = low(term);
    System.arraycopy(low(term.arg(0)), 0, out, 0, LANES);
    for (int arg = 1; arg < term.arity(); arg++) {
      step.apply(out, low(term.arg(arg)));
    }
    return out;
  }

  private long cut(Term term, long[] in, int lowest, long flipped) {
    long[] out = low(term);
    long mask = Bits.mask(term.sort().width());
    for (int i = 0; i < LANES; i++) {
      out[i] = ((in[i] >>> lowest) ^ flipped) & mask;
    }
    return 0;
  }

  private long[] low(Term term) {
    return values.words(term).low;
  }

  private static int operandWidth(Term term) {
    return term.arg(0).sort().width();
  }
}
