package org.megaspark.algebra;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.megaspark.region.Interval;
import org.megaspark.value.Numbers;
import org.megaspark.work.Allowance;
import org.megaspark.work.OutOfReach;

/**
 * Makes sums, tests and connectives in a normal form, and folds all that the ranges decide. So two
 * partial assignments that leave the same problem mostly leave the same objects. A connective is a
 * test of a sum of truths, which lets one rule simplify clauses, counts and inequalities alike.
 */
public final class Algebra {
  /** Bounds the memory, at some 150 MB. */
  private static final int MOST_EXPRESSIONS = 400_000;

  /** Bounds the memory of the long lists of variables, at some 100 MB. */
  private static final long MOST_LISTED = 25_000_000;

  private static final int SHORT_LIST = 64;
  private static final int NANOS_PER_LISTED = 20;

  /** Nested products double the digits of a range each time. */
  private static final int MOST_BITS = 4096;

  private static final int NANOS_PER_EXPRESSION = 300;
  private static final int NANOS_PER_ARGUMENT = 120;

  /**
   * A new expression stays, so the collector copies it, into memory that has never been touched.
   */
  private static final int NANOS_TO_KEEP = 2500;

  private final Map<Expr, Expr> known = new HashMap<>();
  private final Allowance allowance;
  private int indices;
  private long listed;

  public Algebra(Allowance allowance) {
    this.allowance = allowance;
  }

  public Allowance allowance() {
    return allowance;
  }

  public Expr constant(BigInteger value) {
    return intern(Expr.Kind.SUM, -1, Expr.NONE, Expr.NO_WEIGHTS, value, Interval.point(value));
  }

  public Expr truth(boolean value) {
    return constant(Numbers.bit(value));
  }

  /** A variable with a number of its own. Its range must have two values or more. */
  public Expr fresh(Interval range) {
    return variable(indices++, range);
  }

  /** The variable of this number within a range; a constant if that is one value. */
  public Expr variable(int index, Interval range) {
    return range.isPoint()
        ? constant(range.low())
        : intern(Expr.Kind.VARIABLE, index, Expr.NONE, Expr.NO_WEIGHTS, ZERO, range);
  }

  public Sum sum() {
    return new Sum(this);
  }

  public Expr plus(Expr expr, BigInteger value) {
    return value.signum() == 0 ? expr : sum().add(expr).add(value).build();
  }

  public Expr minus(Expr left, Expr right) {
    return sum().add(left).add(ONE.negate(), right).build();
  }

  public Expr times(BigInteger factor, Expr expr) {
    return factor.equals(ONE) ? expr : sum().add(factor, expr).build();
  }

  /** Whether the value is at most 0. */
  public Expr atMost(Expr value) {
    if (value.high().signum() <= 0 || value.low().signum() > 0) {
      return truth(value.high().signum() <= 0);
    }
    if (value.addends() == 1 && value.addend(0).spansAtMost(2)) {
      Expr isHigh = plus(value.addend(0), value.addend(0).low().negate());
      return value.weight(0).signum() < 0 ? isHigh : not(isHigh);
    }
    BigInteger common = content(value);
    return test(Expr.Kind.AT_MOST, divided(value, common, Numbers.ceilDiv(value.offset(), common)));
  }

  public Expr isZero(Expr value) {
    if (value.low().signum() >= 0) {
      return atMost(value);
    } else if (value.high().signum() <= 0) {
      return atMost(times(ONE.negate(), value));
    }
    BigInteger common = value.weight(0).signum() < 0 ? content(value).negate() : content(value);
    BigInteger[] parts = value.offset().divideAndRemainder(common);
    return parts[1].signum() != 0
        ? truth(false)
        : test(Expr.Kind.IS_ZERO, divided(value, common, parts[0]));
  }

  public Expr equal(Expr left, Expr right) {
    return isZero(minus(left, right));
  }

  public Expr within(Expr value, Interval range) {
    return and(
        List.of(
            atMost(minus(constant(range.low()), value)),
            atMost(plus(value, range.high().negate()))));
  }

  public Expr not(Expr truth) {
    return switch (truth.kind()) {
      case AT_MOST -> test(Expr.Kind.AT_MOST, fromOne(truth.arg(0)));
      case IS_ZERO -> test(Expr.Kind.NONZERO, truth.arg(0));
      case NONZERO -> test(Expr.Kind.IS_ZERO, truth.arg(0));
      default -> fromOne(truth);
    };
  }

  public Expr and(List<Expr> truths) {
    Sum missing = sum().add(BigInteger.valueOf(truths.size()));
    truths.forEach(truth -> missing.add(ONE.negate(), truth));
    return atMost(missing.build());
  }

  public Expr or(List<Expr> truths) {
    Sum missing = sum().add(ONE);
    truths.forEach(truth -> missing.add(ONE.negate(), truth));
    return atMost(missing.build());
  }

  public Expr choice(Expr condition, Expr then, Expr otherwise) {
    if (condition.isConstant() || then.equals(otherwise)) {
      return condition.isFalse() ? otherwise : then;
    } else if (then.isConstant() && otherwise.isConstant()) {
      return sum().add(otherwise).add(then.low().subtract(otherwise.low()), condition).build();
    }
    return node(Expr.Kind.CHOICE, then.range().span(otherwise.range()), condition, then, otherwise);
  }

  /** The greatest common divisor of the weights of a sum that is no constant. */
  static BigInteger content(Expr sum) {
    BigInteger common = sum.weight(0).abs();
    for (int i = 1; i < sum.addends() && !common.equals(ONE); i++) {
      common = common.gcd(sum.weight(i));
    }
    return common;
  }

  /** The sum with its weights divided by a common divisor, and with another offset. */
  Expr divided(Expr sum, BigInteger common, BigInteger offset) {
    if (common.equals(ONE)) {
      return sum;
    }
    Sum smaller = sum().add(offset);
    for (int i = 0; i < sum.addends(); i++) {
      smaller.add(sum.weight(i).divide(common), sum.addend(i));
    }
    return smaller.build();
  }

  Expr node(Expr.Kind kind, Interval range, Expr... args) {
    return range.isPoint()
        ? constant(range.low())
        : intern(kind, -1, args, Expr.NO_WEIGHTS, ZERO, range);
  }

  Expr intern(
      Expr.Kind kind,
      int index,
      Expr[] args,
      BigInteger[] weights,
      BigInteger offset,
      Interval range) {
    allowance.spend(NANOS_PER_EXPRESSION + (long) NANOS_PER_ARGUMENT * args.length);
    if (known.size() >= MOST_EXPRESSIONS
        || listed > MOST_LISTED
        || Math.max(range.low().bitLength(), range.high().bitLength()) > MOST_BITS) {
      throw new OutOfReach("the expressions are too many or too large");
    }
    Expr made = new Expr(known.size(), kind, index, args, weights, offset, range);
    Expr earlier = known.putIfAbsent(made, made);
    if (earlier != null) {
      return earlier;
    }
    // Each lists its variables, which is quadratic in a deep chain; so long lists are paid for now.
    boolean isLong =
        made.reach() > SHORT_LIST && made.variables().length > SHORT_LIST && args.length > 1;
    listed += isLong ? made.variables().length : 0;
    allowance.spend(NANOS_TO_KEEP + (isLong ? NANOS_PER_LISTED * made.reach() : 0));
    return made;
  }

  private Expr fromOne(Expr value) {
    return sum().add(ONE).add(ONE.negate(), value).build();
  }

  private Expr test(Expr.Kind kind, Expr value) {
    return node(kind, Interval.BIT, value);
  }
}
