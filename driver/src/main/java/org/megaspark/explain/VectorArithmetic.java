package org.megaspark.explain;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;
import static org.megaspark.explain.Bindings.Text.apply;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.megaspark.explain.Bindings.Text;
import org.megaspark.explain.SliceSum.Bits;
import org.megaspark.explain.SliceSum.Slice;
import org.megaspark.region.Interval;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.term.TermText;
import org.megaspark.value.Numbers;
import org.megaspark.value.Value;

/**
 * Writes a region's integer arithmetic with bit-vector operators alone, for a formula that has no
 * Int: solvers are slow on a mixture, and some have no integers. Invariant: a number is computed in
 * a width that holds all its values, unless just its low bits are wanted.
 */
final class VectorArithmetic {
  private final Bindings bindings;
  private final Map<Term, SliceSum> sums = new HashMap<>();

  VectorArithmetic(Bindings bindings) {
    this.bindings = bindings;
  }

  /** Whether these symbols have bit-vectors, and no Int. */
  static boolean suits(List<Symbol> symbols) {
    List<Sort> sorts = symbols.stream().flatMap(each -> each.sort().scalars().stream()).toList();
    return sorts.stream().anyMatch(Sort::isBitVector) && !sorts.contains(Sort.INT);
  }

  /** Whether a term gives an Int or takes one. */
  static boolean takes(Term term) {
    return term.sort().isInt() || (term.arity() > 0 && term.arg(0).sort().isInt());
  }

  /** Writes such a term, after its arguments. An Int has no text of its own. */
  Text write(Term term, List<Text> args) {
    if (term.op() == Op.INT_TO_BV) {
      return bindings.share(lowBits(sum(term.arg(0)), term.sort().width()));
    } else if (term.op() == Op.EQ) {
      List<Text> bounds = within(term.arg(0), Interval.point(term.arg(1).numeral()));
      return bounds.isEmpty() ? Text.of("true") : bounds.get(0);
    }
    sums.put(term, integer(term, args));
    return Text.of("");
  }

  /** What must hold for a written Int term to be in a range. For one value, that is one term. */
  List<Text> within(Term term, Interval wanted) {
    Interval range = sum(term).range();
    Bits bits = above(sum(term), range.low());
    Interval left = wanted.meet(range).plus(Interval.point(range.low().negate()));
    if (left.isEmpty()) {
      return List.of(Text.of("false"));
    } else if (left.isPoint()) {
      return List.of(apply("=", bits.text(), literal(left.low(), bits.width())));
    }
    List<Text> bounds = new ArrayList<>();
    if (wanted.low().compareTo(range.low()) > 0) {
      bounds.add(apply("bvuge", bits.text(), literal(left.low(), bits.width())));
    }
    if (wanted.high().compareTo(range.high()) < 0) {
      bounds.add(apply("bvule", bits.text(), literal(left.high(), bits.width())));
    }
    return bounds;
  }

  private SliceSum integer(Term term, List<Text> args) {
    Op op = term.op();
    if (op == Op.NUMERAL) {
      return SliceSum.of(term.numeral());
    } else if (op == Op.UBV_TO_INT) {
      return SliceSum.of(new Bits(args.get(0), term.arg(0).sort().width()), 0);
    } else if (op == Op.ITE) {
      Text bit = apply("ite", args.get(0), literal(ONE, 1), literal(ZERO, 1));
      return SliceSum.of(new Bits(bit, 1), 0);
    } else if (op == Op.ADD) {
      return term.args().stream().map(this::sum).reduce((a, b) -> a.plus(ONE, b)).orElseThrow();
    } else if (op == Op.MUL) {
      return product(sum(term.arg(0)), sum(term.arg(1)));
    } else if (op == Op.DIV) {
      return quotient(sum(term.arg(0)), term.arg(1).numeral());
    }
    throw new IllegalArgumentException("Not a term of a region: " + term);
  }

  private SliceSum product(SliceSum left, SliceSum right) {
    if (left.factors().isEmpty()) {
      return SliceSum.of(ZERO).plus(left.constant(), right);
    }
    Interval range = left.range().times(right.range());
    int width = widthOf(range);
    Text product = apply("bvmul", lowBits(left, width), lowBits(right, width));
    Text natural = apply("bvsub", product, literal(range.low(), width));
    return SliceSum.of(new Bits(bindings.share(natural), width), 0).plus(range.low());
  }

  /** Euclidean. A multiple of the divisor is taken off first, which leaves a natural number. */
  private SliceSum quotient(SliceSum dividend, BigInteger divisor) {
    BigInteger by = divisor.abs();
    BigInteger least = Numbers.floorDiv(dividend.range().low(), by);
    SliceSum natural = dividend.plus(least.multiply(by).negate());
    List<Slice> slices = natural.slices();
    SliceSum result;
    if (by.bitCount() == 1 && slices.size() == 1 && isUpperPart(natural, slices.get(0))) {
      result = SliceSum.of(slices.get(0).of(), slices.get(0).low() + by.getLowestSetBit());
    } else if (by.bitCount() == 1) {
      result = SliceSum.of(above(natural, ZERO), by.getLowestSetBit());
    } else {
      int width = natural.range().high().max(by).bitLength();
      Text text = apply("bvudiv", lowBits(natural, width), literal(by, width));
      result = SliceSum.of(new Bits(bindings.share(text), width), 0);
    }
    return SliceSum.of(ZERO).plus(BigInteger.valueOf(divisor.signum()), result.plus(least));
  }

  private static boolean isUpperPart(SliceSum sum, Slice only) {
    return sum.constant().signum() == 0
        && only.factor().equals(ONE)
        && only.low() + only.width() == only.of().width();
  }

  /** How far a sum is above a number that is not above it. */
  private Bits above(SliceSum sum, BigInteger least) {
    int width = widthOf(new Interval(least, sum.range().high()));
    return new Bits(bindings.share(lowBits(sum.plus(least.negate()), width)), width);
  }

  /** As a concatenation if the slices lie side by side among the constant's bits. */
  private static Text lowBits(SliceSum sum, int width) {
    BigInteger constant = Numbers.unsigned(sum.constant(), width);
    Deque<Text> parts = new ArrayDeque<>();
    int done = 0;
    for (Slice slice : sum.slices().stream().sorted(Comparator.comparing(Slice::factor)).toList()) {
      int low = slice.factor().getLowestSetBit();
      if (!slice.factor().equals(ONE.shiftLeft(low))
          || low < done
          || low + slice.width() > width
          || Numbers.unsigned(constant.shiftRight(low), slice.width()).signum() != 0) {
        return added(sum, width);
      } else if (low > done) {
        parts.push(literal(constant.shiftRight(done), low - done));
      }
      parts.push(resized(slice, slice.width()));
      done = low + slice.width();
    }
    if (done < width) {
      parts.push(literal(constant.shiftRight(done), width - done));
    }
    return parts.size() == 1 ? parts.pop() : apply("concat", List.copyOf(parts));
  }

  private static Text added(SliceSum sum, int width) {
    List<Text> addends = new ArrayList<>();
    for (Slice slice : sum.slices()) {
      Text bits = resized(slice, width);
      addends.add(
          slice.factor().equals(ONE) ? bits : apply("bvmul", literal(slice.factor(), width), bits));
    }
    if (sum.constant().signum() != 0) {
      addends.add(literal(sum.constant(), width));
    }
    return addends.size() == 1 ? addends.get(0) : apply("bvadd", addends);
  }

  private static Text resized(Slice slice, int width) {
    int kept = Math.min(width, slice.width());
    Text bits = slice.of().text();
    if (kept < slice.of().width()) {
      bits = apply("(_ extract " + (slice.low() + kept - 1) + " " + slice.low() + ")", bits);
    }
    return kept < width ? apply("(_ zero_extend " + (width - kept) + ")", bits) : bits;
  }

  private static int widthOf(Interval range) {
    return Math.max(1, range.high().subtract(range.low()).bitLength());
  }

  private static Text literal(BigInteger value, int width) {
    return Text.of(TermText.value(Sort.bitVector(width), Value.of(Numbers.unsigned(value, width))));
  }

  private SliceSum sum(Term term) {
    return requireNonNull(sums.get(term));
  }
}
