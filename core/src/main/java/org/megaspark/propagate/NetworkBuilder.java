package org.megaspark.propagate;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.stream.LongStream;
import org.megaspark.implicant.Linear;
import org.megaspark.region.Interval;

/**
 * Adds variables, clauses and inequalities to a {@link Propagator}, for linear forms over its
 * variables. A method that returns a {@code long} returns a bound that implies the condition.
 */
final class NetworkBuilder {
  /** The variables of a Euclidean division. */
  record Division(int quotient, int remainder) {}

  /** A product is split on so many values of one factor, near 0. Each case is a constraint. */
  private static final int MOST_CASES = 4;

  private final Interval window;
  private final Propagator propagator;
  private final Trail trail;
  private final Equalities equalities = new Equalities();

  /** {@code window} stands in for the open ends of ranges. */
  NetworkBuilder(Interval window, Propagator propagator) {
    this.window = window;
    this.propagator = propagator;
    trail = propagator.trail();
  }

  /** Takes note of a form that is always 0, to restate others with. It adds no constraint. */
  void noteEquality(Linear zero) {
    equalities.add(zero);
  }

  long all(long... members) {
    long guard = newGuard();
    LongStream.of(members).forEach(member -> propagator.require(Bound.not(guard), member));
    return guard;
  }

  long any(long... members) {
    long guard = newGuard();
    propagator.require(
        LongStream.concat(LongStream.of(Bound.not(guard)), LongStream.of(members)).toArray());
    return guard;
  }

  long zero(Linear form) {
    return all(atMostZero(form), atMostZero(form.negate()));
  }

  long atMostZero(Linear form) {

    long[] sayings = equalities.restatements(form).mapToLong(this::inequality).toArray();
    return sayings.length == 1 ? sayings[0] : all(sayings);
  }

  int either(long first, Linear firstValue, long second, Linear secondValue) {
    int variable = newVariable(range(firstValue).span(range(secondValue)));
    propagator.require(
        all(first, zero(firstValue.minus(Linear.of(variable)))),
        all(second, zero(secondValue.minus(Linear.of(variable)))));
    return variable;
  }

  /** A case for each value of the narrower factor, which is held to a few values near 0. */
  Linear product(Linear first, Linear second) {
    if (first.isConstant() || second.isConstant()) {
      return first.isConstant() ? second.times(first.offset()) : first.times(second.offset());
    }
    boolean swap = range(second).size().compareTo(range(first).size()) < 0;
    Linear split = swap ? second : first;
    Linear other = swap ? first : second;
    Interval range = range(split);
    BigInteger cases = BigInteger.valueOf(MOST_CASES - 1);
    BigInteger low =
        cases.shiftRight(1).negate().min(range.high().subtract(cases)).max(range.low());
    Interval values = new Interval(low, low.add(cases).min(range.high()));
    Linear product = Linear.of(newVariable(values.times(range(other))));
    LongStream.Builder options = LongStream.builder();
    for (BigInteger value = low; values.contains(value); value = value.add(ONE)) {
      options.add(all(zero(split.plus(value.negate())), zero(product.plus(value.negate(), other))));
    }
    long[] guards = options.build().toArray();
    propagator.require(guards);
    LongStream.of(guards).forEach(guard -> propagator.offer(Bound.side(guard) / 2));
    return product;
  }

  int equalTo(Linear form) {
    int variable = newVariable(range(form));
    equalities
        .restatements(form)
        .forEach(same -> propagator.require(zero(same.minus(Linear.of(variable)))));
    return variable;
  }

  Division division(Linear dividend, BigInteger divisor) {
    int remainder = newVariable(new Interval(BigInteger.ZERO, divisor.abs().subtract(ONE)));
    BigInteger most = range(dividend).magnitude().divide(divisor.abs()).add(ONE);
    int quotient = newVariable(new Interval(most.negate(), most));
    propagator.require(
        zero(dividend.plus(divisor.negate(), Linear.of(quotient)).minus(Linear.of(remainder))));
    return new Division(quotient, remainder);
  }

  Interval range(Linear form) {
    Interval range = Interval.point(form.offset());
    for (int i = 0; i < form.size(); i++) {
      int side = 2 * form.unknown(i);
      range =
          range.plus(
              new Interval(
                      BigInteger.valueOf(trail.least(side)), BigInteger.valueOf(trail.most(side)))
                  .times(form.coefficient(i)));
    }
    return range;
  }

  int newVariable(Interval range) {
    BigInteger far = BigInteger.valueOf(Bound.FAR);
    BigInteger low = range.low().abs().compareTo(far) < 0 ? range.low() : window.low();
    BigInteger high = range.high().abs().compareTo(far) < 0 ? range.high() : window.high();
    if (trail.variables() == Bound.MOST_VARIABLES || low.compareTo(high) > 0) {
      throw new ArithmeticException("no room for a variable in " + range);
    }
    return trail.newVariable(low.longValueExact(), high.longValueExact());
  }

  private long inequality(Linear form) {
    if (form.isConstant()) {
      return form.offset().signum() <= 0 ? Bound.TRUE : Bound.FALSE;
    }
    int[] sides = new int[form.size()];
    long[] weights = new long[form.size()];
    for (int i = 0; i < sides.length; i++) {
      sides[i] = 2 * form.unknown(i) + (form.coefficient(i).signum() < 0 ? 1 : 0);
      weights[i] = form.coefficient(i).abs().longValueExact();
    }
    long limit = form.offset().negate().longValueExact();
    if (sides.length == 1) {
      return Bound.of(sides[0], Math.floorDiv(limit, weights[0]));
    }
    long guard = newGuard();
    propagator.add(guard, sides, weights, limit);
    return guard;
  }

  private long newGuard() {
    return Bound.atLeast(newVariable(Interval.BIT), 1);
  }
}
