package org.megaspark.z3;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.megaspark.value.Signedness.SIGNED;
import static org.megaspark.value.Signedness.UNSIGNED;

import com.microsoft.z3.Native;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.megaspark.region.Interval;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.value.Numbers;

/**
 * The integer terms of a region over bit-vectors, as signed bit-vectors so wide that nothing wraps.
 * Z3 is many times slower where it has to convert between the two theories.
 */
final class BoundedSums {
  /** An Int term, and bounds on it. */
  private record Bounded(long vector, Interval range) {
    int width() {
      return widthOf(range);
    }
  }

  private final Z3 z3;
  private final Vectors vectors;
  private final Map<Term, Bounded> known = new HashMap<>();

  BoundedSums(Z3 z3) {
    this.z3 = z3;
    vectors = new Vectors(z3);
  }

  /** Notes that an Int term is the value of a bit-vector of this width. */
  void unsigned(Term term, long vector, int width) {
    known.put(
        term,
        new Bounded(vectors.resized(vector, width, width + 1, UNSIGNED), Interval.unsigned(width)));
  }

  /**
   * Meets a term after its arguments, which Z3 has as {@code args}. Gives its translation, if it is
   * no Int and is over bounded ones.
   */
  OptionalLong meet(Term term, long[] args) {
    Op op = term.op();
    if (op == Op.UBV_TO_INT || op == Op.ITE) {
      // A region's only choice is a Bool as 0 or 1.
      unsigned(
          term,
          op == Op.ITE ? vectors.asBit(args[0]) : args[0],
          Math.max(1, term.arg(0).sort().width()));
    } else if (op == Op.NUMERAL && term.sort().isInt()) {
      known.put(term, constant(term.numeral()));
    } else if (term.arity() > 0 && term.args().stream().allMatch(known::containsKey)) {
      List<Bounded> own = term.args().stream().map(known::get).toList();
      if (op == Op.INT_TO_BV) {
        return OptionalLong.of(at(own.get(0), term.sort().width()));
      } else if (op == Op.EQ) {
        return OptionalLong.of(compared(Native::mkEq, own.get(0), own.get(1)));
      } else if (op == Op.ADD || op == Op.MUL) {
        known.put(
            term, own.stream().reduce(op == Op.ADD ? this::sum : this::product).orElseThrow());
      } else if (op == Op.DIV) {
        known.put(term, quotient(own.get(0), term.arg(1).numeral()));
      }
    }
    return OptionalLong.empty();
  }

  /** Whether an Int term is in a range, if the term is bounded. */
  OptionalLong within(Term term, Interval range) {
    Bounded value = known.get(term);
    return value == null
        ? OptionalLong.empty()
        : OptionalLong.of(
            z3.and(
                compared(Native::mkBvsge, value, constant(range.low())),
                compared(Native::mkBvsle, value, constant(range.high()))));
  }

  private Bounded constant(BigInteger value) {
    Interval range = Interval.point(value);
    return new Bounded(vectors.constant(value, widthOf(range)), range);
  }

  private Bounded sum(Bounded left, Bounded right) {
    return applied(Native::mkBvadd, left, right, left.range().plus(right.range()));
  }

  private Bounded product(Bounded left, Bounded right) {
    return applied(Native::mkBvmul, left, right, left.range().times(right.range()));
  }

  /** The low bits of a sum or a product follow from those of its operands. */
  private Bounded applied(Vectors.Binary operator, Bounded left, Bounded right, Interval range) {
    int width = widthOf(range);
    return new Bounded(vectors.fold(operator, at(left, width), at(right, width)), range);
  }

  /** Euclidean: a multiple of the divisor is added first, so that nothing is negative. */
  private Bounded quotient(Bounded dividend, BigInteger divisor) {
    BigInteger by = divisor.abs();
    BigInteger least = Numbers.floorDiv(dividend.range().low(), by).min(ZERO);
    Bounded natural =
        least.signum() == 0 ? dividend : sum(dividend, constant(least.multiply(by).negate()));
    int width = Math.max(natural.width(), by.bitLength() + 1);
    long whole =
        by.bitCount() == 1
            ? vectors.fold(
                Native::mkBvlshr,
                at(natural, width),
                vectors.constant(BigInteger.valueOf(by.getLowestSetBit()), width))
            : vectors.fold(Native::mkBvudiv, at(natural, width), vectors.constant(by, width));
    Interval range = new Interval(ZERO, natural.range().high().divide(by));
    Bounded floor = new Bounded(vectors.resized(whole, width, widthOf(range), UNSIGNED), range);
    Bounded shifted = least.signum() == 0 ? floor : sum(floor, constant(least));
    return divisor.signum() > 0 ? shifted : product(shifted, constant(ONE.negate()));
  }

  private long compared(Vectors.Binary test, Bounded left, Bounded right) {
    int width = Math.max(left.width(), right.width());
    return vectors.fold(test, at(left, width), at(right, width));
  }

  private long at(Bounded value, int width) {
    return vectors.resized(value.vector(), value.width(), width, SIGNED);
  }

  private static int widthOf(Interval range) {
    return 1 + Math.max(range.low().bitLength(), range.high().bitLength());
  }
}
