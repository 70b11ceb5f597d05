package org.megaspark.z3;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.megaspark.value.Signedness.SIGNED;

import com.microsoft.z3.Native;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.megaspark.region.Interval;
import org.megaspark.term.Sort;
import org.megaspark.value.Numbers;
import org.megaspark.value.Signedness;

/** Z3's bit-vector terms that take more than one call. */
record Vectors(Z3 z3) {
  /** One of Z3's operators on two terms. */
  @FunctionalInterface
  interface Binary {
    long of(long context, long left, long right);
  }

  long constant(BigInteger value, int width) {
    return z3.value(Sort.bitVector(width), Numbers.unsigned(value, width));
  }

  /** Applied from the left. */
  long fold(Binary operator, long... args) {
    long result = args[0];
    for (int i = 1; i < args.length; i++) {
      result = z3.keep(operator.of(z3.context(), result, args[i]));
    }
    return result;
  }

  long extract(long term, int high, int low) {
    return z3.keep(Native.mkExtract(z3.context(), high, low, term));
  }

  /** Its low bits; or all, with copies of its sign or with zeros above them. */
  long resized(long term, int from, int to, Signedness signedness) {
    if (to <= from) {
      return to == from ? term : extract(term, to - 1, 0);
    }
    long context = z3.context();
    return z3.keep(
        signedness == SIGNED
            ? Native.mkSignExt(context, to - from, term)
            : Native.mkZeroExt(context, to - from, term));
  }

  long asBit(long truth) {
    return z3.ite(truth, constant(ONE, 1), constant(ZERO, 1));
  }

  /**
   * Whether a product overflows: by the places of its factors' leading bits, or else in one more
   * bit. That is half the circuit of a product of twice the width.
   */
  long productOverflows(long[] args, int width, Signedness signedness) {
    int bits = signedness == SIGNED ? width - 1 : width;
    long signs = constant(BigInteger.valueOf(width - 1), width);
    long[] sizes =
        Arrays.stream(args)
            .map(
                arg ->
                    signedness == SIGNED
                        ? fold(Native::mkBvxor, arg, fold(Native::mkBvashr, arg, signs))
                        : arg)
            .toArray();
    LongStream.Builder ways =
        LongStream.builder().add(overflows(Native::mkBvmul, args, width, signedness));
    long isHigh = z3.truth(false);
    for (int bit = 1; bit < bits; bit++) {
      isHigh = z3.or(isHigh, isSet(sizes[1], bits - bit));
      ways.add(z3.and(isSet(sizes[0], bit), isHigh));
    }
    return z3.or(ways.build().toArray());
  }

  private long isSet(long term, int bit) {
    return z3.equal(extract(term, bit, bit), constant(ONE, 1));
  }

  /** Whether a result with one more bit differs from its own low bits, once those are extended. */
  long overflows(Binary operator, long[] args, int width, Signedness signedness) {
    long exact =
        fold(
            operator,
            Arrays.stream(args).map(arg -> resized(arg, width, width + 1, signedness)).toArray());
    return z3.not(
        z3.equal(exact, resized(extract(exact, width - 1, 0), width, width + 1, signedness)));
  }

  long isLeast(long term, int width) {
    return z3.equal(term, constant(ONE.shiftLeft(width - 1), width));
  }

  /**
   * By shifts, since Z3's own rotation by a term reads only its low bits in some of its engines.
   */
  long rotated(long term, long amount, int width, boolean isLeft) {
    long all = constant(BigInteger.valueOf(width), width);
    long by = fold(Native::mkBvurem, amount, all);
    long rest = fold(Native::mkBvsub, all, by);
    return fold(
        Native::mkBvor,
        fold(Native::mkBvshl, term, isLeft ? by : rest),
        fold(Native::mkBvlshr, term, isLeft ? rest : by));
  }

  /** Whether its unsigned value is in a range, which may pass the width. */
  long within(long term, int width, Interval wanted) {
    Interval range = wanted.meet(Interval.unsigned(width));
    if (range.isEmpty() || range.isPoint()) {
      return range.isPoint() ? z3.equal(term, constant(range.low(), width)) : z3.truth(false);
    }
    return z3.and(
        fold(Native::mkBvuge, term, constant(range.low(), width)),
        fold(Native::mkBvule, term, constant(range.high(), width)));
  }
}
