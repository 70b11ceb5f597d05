package org.megaspark.implicant;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.megaspark.model.Seed;
import org.megaspark.region.Interval;
import org.megaspark.value.Numbers;

/** The constraints of an {@link Implicant} while it is built. Each one holds at the seed. */
final class Constraints {
  /** The results of a Euclidean division. */
  record Division(Linear quotient, Linear remainder) {}

  private final Unknowns unknowns;
  private final List<Linear> bounds = new ArrayList<>();
  private final List<Linear> equalities = new ArrayList<>();
  private final List<Linear> identities = new ArrayList<>();

  Constraints(Seed seed) {
    unknowns = new Unknowns(seed);
  }

  Unknowns unknowns() {
    return unknowns;
  }

  void atMostZero(Linear form) {
    add(bounds, form);
  }

  void zero(Linear form) {
    add(equalities, form);
  }

  void identical(Linear left, Linear right) {
    add(identities, left.minus(right));
  }

  /** Keeps a form negative, zero or positive, as it is at the seed. */
  void keepSign(Linear form) {
    int sign = unknowns.value(form).signum();
    if (sign == 0) {
      zero(form);
    } else {
      atMostZero((sign < 0 ? form : form.negate()).plus(ONE));
    }
  }

  void within(Linear form, Interval range) {
    atMostZero(form.negate().plus(range.low()));
    atMostZero(form.plus(range.high().negate()));
  }

  /** Keeps a form below a limit, or not, as it is at the seed. Tells which. */
  boolean keepBelow(Linear form, BigInteger limit) {
    Linear excess = form.plus(limit.negate());
    boolean isBelow = unknowns.value(excess).signum() < 0;
    atMostZero(isBelow ? excess.plus(ONE) : excess.negate());
    return isBelow;
  }

  /**
   * Divides by a constant that is not 0. The results are unknowns, unless the dividend is constant
   * too.
   */
  Division divide(Linear dividend, BigInteger by) {
    if (dividend.isConstant()) {
      return new Division(
          Linear.constant(Numbers.euclideanDiv(dividend.offset(), by)),
          Linear.constant(Numbers.euclideanMod(dividend.offset(), by)));
    }
    Linear quotient = Linear.of(unknowns.intern(new Unknown.Quotient(dividend, by)));
    Linear rest = dividend.plus(by.negate(), quotient);
    Linear remainder = Linear.of(unknowns.intern(new Unknown.Alias(rest)));
    identical(remainder, rest);
    within(remainder, new Interval(ZERO, by.abs().subtract(ONE)));
    return new Division(quotient, remainder);
  }

  Implicant with(RowForm row) {
    return new Implicant(unknowns, bounds, equalities, identities, row);
  }

  private static void add(List<Linear> constraints, Linear form) {
    if (!form.isConstant()) {
      constraints.add(form);
    }
  }
}
