package org.megaspark.simplify;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.megaspark.algebra.Expr;
import org.megaspark.region.Interval;
import org.megaspark.value.Numbers;
import org.megaspark.work.Allowance;

/**
 * Pushes a constraint's truth down to ranges for its variables, as HC4 does (Benhamou and others).
 * Of a disjunction it takes the hull. Invariant: no solution is cut off. A range may come out
 * empty.
 */
public final class Narrowing {
  /** Bounds are stated near the top, and shared terms would make a full descent exponential. */
  private static final int MOST_DEPTH = 12;

  private static final int NANOS_PER_ADDEND = 150;
  private static final Interval TRUE = Interval.point(ONE);

  private final Allowance allowance;
  private final Map<Expr, Interval> ranges = new LinkedHashMap<>();

  public Narrowing(Allowance allowance) {
    this.allowance = allowance;
  }

  /** The variables that are narrowed so far. */
  public Map<Expr, Interval> ranges() {
    return ranges;
  }

  public void assume(Expr constraint) {
    confine(constraint, TRUE, 0);
  }

  private Interval rangeOf(Expr expr) {
    return expr.isVariable() ? ranges.getOrDefault(expr, expr.range()) : expr.range();
  }

  private void confine(Expr expr, Interval wanted, int depth) {
    Interval range = rangeOf(expr).meet(wanted);
    if (depth > MOST_DEPTH || range.equals(rangeOf(expr))) {
      return;
    }
    allowance.spend((long) NANOS_PER_ADDEND * (1 + expr.arity()));
    boolean isTrue = range.low().signum() > 0;
    switch (expr.kind()) {
      case VARIABLE -> ranges.put(expr, range);
      case SUM -> confineSum(expr, range, depth + 1);
      case AT_MOST -> {
        Expr value = expr.arg(0);
        confine(
            value,
            isTrue ? new Interval(value.low(), ZERO) : new Interval(ONE, value.high()),
            depth + 1);
      }
      case IS_ZERO, NONZERO -> {
        if (isTrue == (expr.kind() == Expr.Kind.IS_ZERO)) {
          confine(expr.arg(0), Interval.point(ZERO), depth + 1);
        }
      }
      case PRODUCT -> {
        confineFactor(expr.arg(0), rangeOf(expr.arg(1)), range, depth + 1);
        confineFactor(expr.arg(1), rangeOf(expr.arg(0)), range, depth + 1);
      }
      case QUOTIENT -> {
        if (expr.arg(1).isConstant()) {
          BigInteger by = expr.arg(1).low();
          confine(
              expr.arg(0),
              new Interval(
                  range.low().multiply(by), range.high().add(ONE).multiply(by).subtract(ONE)),
              depth + 1);
        }
      }
      case CHOICE -> confineOne(List.of(expr.arg(1), expr.arg(2)), i -> range, depth + 1);
      case REMAINDER -> {
        if (expr.wraps() && !range.isEmpty()) {
          confineWrapped(expr.arg(0), expr.arg(1).low(), range, depth + 1);
        }
      }
      case BIT_AND, BIT_XOR -> {}
    }
  }

  private void confineSum(Expr sum, Interval range, int depth) {
    Interval[] shares = new Interval[sum.addends()];
    Interval total = Interval.point(sum.offset());
    for (int i = 0; i < shares.length; i++) {
      shares[i] = rangeOf(sum.addend(i)).times(sum.weight(i));
      total = total.plus(shares[i]);
    }
    for (int i = 0; i < shares.length; i++) {
      BigInteger least = range.low().subtract(total.high()).add(shares[i].high());
      BigInteger most = range.high().subtract(total.low()).add(shares[i].low());
      BigInteger weight = sum.weight(i);
      boolean rises = weight.signum() > 0;
      confine(
          sum.addend(i),
          new Interval(
              Numbers.ceilDiv(rises ? least : most, weight),
              Numbers.floorDiv(rises ? most : least, weight)),
          depth);
    }
    boolean belowTop = range.high().compareTo(sum.high()) < 0;
    List<Expr> addends = IntStream.range(0, shares.length).mapToObj(sum::addend).toList();
    if (shares.length > 1 && addends.stream().allMatch(Expr::isTest)) {
      // The sum is off one of its ends, so some test is off the value that it has there.
      confineOne(
          addends,
          i -> Interval.point(Numbers.bit(belowTop == (sum.weight(i).signum() < 0))),
          depth);
    }
  }

  /**
   * Each end moves in to the nearest value with a wanted remainder. That pays only within two
   * periods.
   */
  private void confineWrapped(Expr value, BigInteger modulus, Interval wanted, int depth) {
    Interval now = rangeOf(value);
    if (now.size().compareTo(modulus.shiftLeft(1)) <= 0) {
      BigInteger up =
          wanted.contains(now.low().mod(modulus))
              ? ZERO
              : wanted.low().subtract(now.low()).mod(modulus);
      BigInteger down =
          wanted.contains(now.high().mod(modulus))
              ? ZERO
              : now.high().subtract(wanted.high()).mod(modulus);
      confine(value, new Interval(now.low().add(up), now.high().subtract(down)), depth);
    }
  }

  private void confineFactor(Expr factor, Interval other, Interval product, int depth) {
    if (other.low().signum() > 0) {
      confine(
          factor,
          new Interval(
              product.low().min(ZERO).divide(other.low()),
              product.high().max(ZERO).divide(other.low())),
          depth);
    }
  }

  /** At least one of these is within the range for its position. */
  private void confineOne(List<Expr> options, IntFunction<Interval> wanted, int depth) {
    Map<Expr, Interval> hull = new LinkedHashMap<>();
    for (int i = 0; i < options.size() && (i == 0 || !hull.isEmpty()); i++) {
      Narrowing option = new Narrowing(allowance);
      option.confine(options.get(i), wanted.apply(i), depth);
      if (i == 0) {
        hull.putAll(option.ranges);
      }
      hull.keySet().retainAll(option.ranges.keySet());
      hull.replaceAll((variable, range) -> range.span(option.rangeOf(variable)));
    }
    hull.forEach((variable, range) -> confine(variable, range, 0));
  }
}
