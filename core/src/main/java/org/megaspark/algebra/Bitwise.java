package org.megaspark.algebra;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.megaspark.region.Interval;
import org.megaspark.value.Numbers;

/**
 * {@code and} and {@code xor} of integers in two's complement. High bits that the ranges decide are
 * taken out, so a diagram that decides bits from the top meets few remainders.
 */
public final class Bitwise {
  private Bitwise() {}

  public static Expr and(Algebra algebra, Expr first, Expr second) {
    Expr left = first.isConstant() ? second : first;
    Expr right = first.isConstant() ? first : second;
    if (left.equals(right) || left.isFalse() || right.isFalse()) {
      return right.isFalse() ? right : left;
    } else if (right.isConstant()
        && right.low().signum() > 0
        && right.low().add(ONE).bitCount() == 1) {
      return Nonlinear.remainder(algebra, left, algebra.constant(right.low().add(ONE)));
    }
    return peeled(algebra, left, right, BigInteger::and, (one, other) -> and(algebra, one, other))
        .orElseGet(
            () ->
                areTruths(left, right)
                    ? algebra.and(List.of(left, right))
                    : node(algebra, Expr.Kind.BIT_AND, andRange(left, right), left, right));
  }

  public static Expr xor(Algebra algebra, Expr first, Expr second) {
    Expr left = first.isConstant() ? second : first;
    Expr right = first.isConstant() ? first : second;
    if (left.equals(right) || left.isFalse() || right.isFalse()) {
      return left.equals(right) ? algebra.truth(false) : right.isFalse() ? left : right;
    } else if (right.isConstant()
        && left.low().signum() >= 0
        && right.low().equals(Numbers.mask(left.high().bitLength()))) {
      return algebra.minus(algebra.constant(right.low()), left);
    }
    return peeled(algebra, left, right, BigInteger::xor, (one, other) -> xor(algebra, one, other))
        .orElseGet(
            () ->
                areTruths(left, right)
                    ? algebra.not(algebra.equal(left, right))
                    : node(algebra, Expr.Kind.BIT_XOR, anyBits(left, right), left, right));
  }

  /** The result as known high bits plus that of the low ones, if some known bit is set. */
  private static Optional<Expr> peeled(
      Algebra algebra,
      Expr left,
      Expr right,
      BinaryOperator<BigInteger> known,
      BinaryOperator<Expr> rest) {
    BigInteger leftOpen = left.low().xor(left.high());
    BigInteger rightOpen = right.low().xor(right.high());
    int open = leftOpen.or(rightOpen).bitLength();
    BigInteger leftTop = left.low().shiftRight(open).shiftLeft(open);
    BigInteger rightTop = right.low().shiftRight(open).shiftLeft(open);
    if (leftOpen.or(rightOpen).signum() < 0 || leftTop.or(rightTop).signum() == 0) {
      return Optional.empty();
    }
    Expr low =
        rest.apply(algebra.plus(left, leftTop.negate()), algebra.plus(right, rightTop.negate()));
    return Optional.of(algebra.plus(low, known.apply(leftTop, rightTop)));
  }

  private static boolean areTruths(Expr left, Expr right) {
    return left.range().equals(Interval.BIT) && right.range().equals(Interval.BIT);
  }

  private static Interval andRange(Expr left, Expr right) {
    return Stream.of(left, right)
        .filter(each -> each.low().signum() >= 0)
        .map(each -> new Interval(ZERO, each.high()))
        .reduce(anyBits(left, right), Interval::meet);
  }

  private static Interval anyBits(Expr left, Expr right) {
    Interval both = left.range().span(right.range());
    int bits = Math.max(both.low().bitLength(), both.high().bitLength());
    return both.low().signum() < 0 ? Interval.signed(bits + 1) : Interval.unsigned(bits);
  }

  private static Expr node(Algebra algebra, Expr.Kind kind, Interval range, Expr left, Expr right) {
    return left.id() < right.id()
        ? algebra.node(kind, range, left, right)
        : algebra.node(kind, range, right, left);
  }
}
