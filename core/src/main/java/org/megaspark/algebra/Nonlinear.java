package org.megaspark.algebra;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.function.UnaryOperator;
import org.megaspark.region.Interval;
import org.megaspark.value.Numbers;

/** Products, quotients and remainders, with all that is linear taken out of them. */
public final class Nonlinear {
  private Nonlinear() {}

  public static Expr product(Algebra algebra, Expr left, Expr right) {
    if (left.isConstant() || right.isConstant()) {
      return left.isConstant()
          ? algebra.times(left.low(), right)
          : algebra.times(right.low(), left);
    }
    BigInteger leftScale = Algebra.content(left).gcd(left.offset());
    BigInteger rightScale = Algebra.content(right).gcd(right.offset());
    Expr first = algebra.divided(left, leftScale, left.offset().divide(leftScale));
    Expr second = algebra.divided(right, rightScale, right.offset().divide(rightScale));
    Interval range = first.range().times(second.range());
    if (first.equals(second)) {
      range = new Interval(range.low().max(ZERO), range.high());
    }
    Expr product =
        first.id() < second.id()
            ? algebra.node(Expr.Kind.PRODUCT, range, first, second)
            : algebra.node(Expr.Kind.PRODUCT, range, second, first);
    return algebra.times(leftScale.multiply(rightScale), product);
  }

  public static Expr quotient(Algebra algebra, Expr dividend, Expr divisor) {
    if (!divisor.isConstant()) {
      BigInteger most = dividend.range().magnitude();
      boolean natural = dividend.low().signum() >= 0 && divisor.low().signum() >= 0;
      return algebra.node(
          Expr.Kind.QUOTIENT,
          new Interval(natural ? ZERO : most.negate(), most),
          dividend,
          divisor);
    } else if (divisor.isFalse()) {
      return divisor;
    }
    BigInteger by = divisor.low().abs();
    if (divisor.low().signum() > 0 && by.bitCount() == 1 && hasTwoValues(dividend)) {
      return between(algebra, dividend, value -> Numbers.floorDiv(value, by));
    }
    Expr rest =
        residue(algebra, dividend, by, weight -> weight.mod(by).signum() == 0 ? ZERO : weight);
    Expr whole = algebra.minus(dividend, rest);
    Interval range =
        new Interval(Numbers.floorDiv(rest.low(), by), Numbers.floorDiv(rest.high(), by));
    Expr floor =
        algebra
            .sum()
            .add(algebra.divided(whole, by, whole.offset().divide(by)))
            .add(
                // A circuit cannot divide by so much, and need not if there are just two results.
                !divisor.fitsLong() && range.size().equals(BigInteger.TWO)
                    ? algebra.plus(
                        algebra.atMost(
                            algebra.minus(algebra.constant(range.high().multiply(by)), rest)),
                        range.low())
                    : algebra.node(Expr.Kind.QUOTIENT, range, rest, algebra.constant(by)))
            .build();
    return algebra.times(BigInteger.valueOf(divisor.low().signum()), floor);
  }

  public static Expr remainder(Algebra algebra, Expr dividend, Expr divisor) {
    if (!divisor.isConstant()) {
      BigInteger most = divisor.range().magnitude().subtract(ONE);
      return algebra.node(
          Expr.Kind.REMAINDER,
          new Interval(ZERO, dividend.low().signum() < 0 ? most : most.min(dividend.high())),
          dividend,
          divisor);
    } else if (divisor.isFalse()) {
      return divisor;
    }
    BigInteger by = divisor.low().abs();
    if (by.bitCount() == 1 && hasTwoValues(dividend)) {
      return between(algebra, dividend, value -> value.mod(by));
    } else if (by.bitCount() == 1
        && dividend.low().signum() >= 0
        && dividend.high().compareTo(by) < 0) {
      return dividend;
    }
    Expr rest =
        residue(
            algebra,
            by.bitCount() == 1 ? unwrapped(algebra, dividend, by) : dividend,
            by,
            weight -> weight.remainder(by));
    BigInteger period = Numbers.floorDiv(rest.low(), by);
    return period.equals(Numbers.floorDiv(rest.high(), by))
        ? algebra.plus(rest, period.multiply(by).negate())
        : algebra.node(
            Expr.Kind.REMAINDER, new Interval(ZERO, by.subtract(ONE)), rest, algebra.constant(by));
  }

  private static boolean hasTwoValues(Expr sum) {
    return sum.addends() == 1 && sum.addend(0).spansAtMost(2);
  }

  /** Any function of two values is linear in them. */
  private static Expr between(Algebra algebra, Expr sum, UnaryOperator<BigInteger> function) {
    Expr addend = sum.addend(0);
    BigInteger first = sum.offset().add(sum.weight(0).multiply(addend.low()));
    BigInteger rise = function.apply(first.add(sum.weight(0))).subtract(function.apply(first));
    return algebra
        .sum()
        .add(function.apply(first))
        .add(rise, algebra.plus(addend, addend.low().negate()))
        .build();
  }

  /**
   * A congruent sum without the remainders that the modulus makes needless, so that nested sums
   * wrap once.
   */
  private static Expr unwrapped(Algebra algebra, Expr sum, BigInteger modulus) {
    Sum flat = algebra.sum().add(sum.offset());
    for (int i = 0; i < sum.addends(); i++) {
      Expr addend = sum.addend(i);
      boolean isNeedless =
          addend.wraps() && addend.arg(1).low().multiply(sum.weight(i)).mod(modulus).signum() == 0;
      flat.add(sum.weight(i), isNeedless ? addend.arg(0) : addend);
    }
    return flat.build();
  }

  /** A sum that is congruent to this one, with the least offset that is not negative. */
  private static Expr residue(
      Algebra algebra, Expr sum, BigInteger modulus, UnaryOperator<BigInteger> congruent) {
    Sum rest = algebra.sum().add(sum.offset().mod(modulus));
    for (int i = 0; i < sum.addends(); i++) {
      rest.add(congruent.apply(sum.weight(i)), sum.addend(i));
    }
    return rest.build();
  }
}
